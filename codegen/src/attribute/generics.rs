//! Turns a generic enum into the header of an `impl` for one choice of its types.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, GenericParam, Generics, Lifetime};

use super::arguments::Argument;
use super::options::as_type;
use crate::definition::Header;

/// The lifetime of the source.
#[derive(Default)]
enum Source {
    /// It is called `'s`, and stands for the enum's lifetime if it has one.
    #[default]
    Implicit,
    /// It is none of the enum's.
    Separate,
    Named(Lifetime),
}

/// What `type T = ...` and `lifetime = ...` have said.
#[derive(Default)]
pub(super) struct Parameters {
    source: Source,
    types: Vec<(Ident, TokenStream)>,
}

impl Parameters {
    pub(super) fn assign(&mut self, option: &Argument) -> syn::Result<()> {
        const FORM: &str = "type T = Type";
        let Some(TokenTree::Ident(name)) = option.tokens().get(1) else {
            return Err(option.expected(FORM));
        };
        if self.types.iter().any(|(known, _)| known == name) {
            return Err(option.error(format!("`{name}` is given a type twice")));
        }
        self.types.push((name.clone(), as_type(option.after_equals(2, FORM)?)?));
        Ok(())
    }

    pub(super) fn choose_lifetime(&mut self, option: &Argument) -> syn::Result<()> {
        const FORM: &str = "lifetime = 'a` or `lifetime = none";
        self.source = match option.word(FORM) {
            Ok(word) if word == "none" => Source::Separate,
            _ => Source::Named(option.value(FORM)?),
        };
        Ok(())
    }

    pub(super) fn header(
        &self,
        name: &Ident,
        generics: &Generics,
        errors: &mut Vec<Error>,
    ) -> Header {
        let declared =
            |lifetime: &str| generics.lifetimes().any(|own| own.lifetime.to_string() == lifetime);
        let mut fresh = "'s".to_owned();
        while declared(&fresh) {
            fresh.push('_');
        }
        let fresh = Lifetime::new(&fresh, Span::call_site());
        // The source's lifetime, and whether it takes the place of the enum's only one.
        let (source, replaces) = match &self.source {
            Source::Implicit if generics.lifetimes().count() <= 1 => (implicit(), true),
            Source::Implicit => {
                let message = "this enum has several lifetimes\n\
                               help: say which is the source's, with `#[nerode(lifetime = 'a)]`";
                errors.push(Error::new_spanned(generics, message));
                (fresh, false)
            }
            Source::Named(lifetime) if declared(&lifetime.to_string()) => (lifetime.clone(), false),
            Source::Named(lifetime) => {
                errors.push(Error::new_spanned(
                    lifetime,
                    format!("the enum has no lifetime `{lifetime}`"),
                ));
                (fresh, false)
            }
            Source::Separate => (fresh, false),
        };

        let mut parameters: Vec<TokenStream> = Vec::new();
        parameters.extend((replaces || !declared(&source.to_string())).then(|| quote!(#source)));
        let mut arguments = Vec::new();
        for parameter in &generics.params {
            arguments.push(match parameter {
                GenericParam::Lifetime(_) if replaces => quote!(#source),
                GenericParam::Lifetime(own) => {
                    parameters.push(own.to_token_stream());
                    own.lifetime.to_token_stream()
                }
                GenericParam::Const(own) => {
                    let (name, kind) = (&own.ident, &own.ty);
                    parameters.push(quote!(const #name: #kind));
                    quote!(#name)
                }
                GenericParam::Type(own) => {
                    match self.types.iter().find(|(name, _)| *name == own.ident) {
                        Some((_, chosen)) if replaces => rename(chosen.clone(), &|_| true, true),
                        Some((_, chosen)) => chosen.clone(),
                        None => {
                            let name = &own.ident;
                            let help = format!("help: add `#[nerode(type {name} = Type)]`");
                            errors.push(Error::new(
                                name.span(),
                                format!("`{name}` needs a type\n{help}"),
                            ));
                            quote!(())
                        }
                    }
                }
            });
        }
        for (name, _) in &self.types {
            if !generics.type_params().any(|own| own.ident == *name) {
                errors.push(Error::new(
                    name.span(),
                    format!("the enum has no type parameter `{name}`"),
                ));
            }
        }
        let self_type =
            if arguments.is_empty() { quote!(#name) } else { quote!(#name<#(#arguments),*>) };
        // A bound on a type parameter is met or not by the type that was chosen for it.
        let is_type = |word: &Ident| generics.type_params().any(|own| own.ident == *word);
        let bounds = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let bounds =
            bounds.map(ToTokens::to_token_stream).filter(|it| !mentions(it.clone(), &is_type));
        let bounds: Vec<_> = bounds.map(|bound| self.in_header(generics, bound)).collect();
        let bounds = if bounds.is_empty() { quote!() } else { quote!(where #(#bounds),*) };
        Header {
            parameters: quote!(#(#parameters),*),
            source_lifetime: quote!(#source),
            self_type,
            bounds,
        }
    }

    /// A type that was written beside the enum, with the enum's lifetime as the header calls it.
    pub(super) fn in_header(&self, generics: &Generics, written: TokenStream) -> TokenStream {
        match (&self.source, &generics.lifetimes().collect::<Vec<_>>()[..]) {
            (Source::Implicit, [own]) => {
                rename(written, &|name| *name == own.lifetime.ident, false)
            }
            _ => written,
        }
    }
}

fn mentions(tokens: TokenStream, wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => mentions(group.stream(), wanted),
        TokenTree::Ident(word) => wanted(&word),
        _ => false,
    })
}

fn implicit() -> Lifetime {
    Lifetime::new("'s", Span::call_site())
}

/// `tokens` with `'s` for each `chosen` lifetime and, if `fill`, after each bare `&`.
fn rename(tokens: TokenStream, chosen: &dyn Fn(&Ident) -> bool, fill: bool) -> TokenStream {
    let is = |token: Option<&TokenTree>, c| matches!(token, Some(TokenTree::Punct(p)) if p.as_char() == c);
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut renamed = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        renamed.extend([match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), rename(group.stream(), chosen, fill)).into()
            }
            TokenTree::Ident(name) if is(tokens[..index].last(), '\'') && chosen(name) => {
                implicit().ident.into()
            }
            _ => token.clone(),
        }]);
        if fill && is(Some(token), '&') && !is(tokens.get(index + 1), '\'') {
            implicit().to_tokens(&mut renamed);
        }
    }
    renamed
}
