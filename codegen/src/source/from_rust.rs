//! A Rust file whose enums derive `Lex`, as the same file with the derives carried out.

use nerode_engine::format::{FileError, FileMessage};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Attribute, DeriveInput, Error, Item, ItemEnum, ItemUse, Path, Token, UseTree, parse_quote,
};

use super::depth::{OPEN_LIMIT, too_deep};
use super::{Lexer, Unit};
use crate::attribute;

pub(super) fn file_error(text: &str, errors: impl IntoIterator<Item = Error>) -> FileError {
    let message =
        |error: Error| FileMessage::error(text, error.span().byte_range(), error.to_string());
    FileError::new(errors.into_iter().map(message))
}

pub(super) fn read(text: &str) -> Result<Unit, FileError> {
    let mut file = parse(text).map_err(|error| file_error(text, [error]))?;
    let (mut lexers, mut warnings, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for item in &mut file.items {
        let Item::Enum(item) = item else { continue };
        if !remove_derive(&mut item.attrs) {
            continue;
        }
        let conditions =
            item.attrs.iter().chain(item.variants.iter().flat_map(|variant| &variant.attrs));
        let conditions = conditions.filter(|attribute| is_conditional(attribute));
        errors.extend(
            conditions
                .map(|cfg| Error::new_spanned(cfg, "a generated lexer cannot depend on `cfg`")),
        );
        let Ok(mut definition) = attribute::read(&DeriveInput::from(item.clone()), &mut errors)
        else {
            continue;
        };
        match definition.compile() {
            Ok(compiled) => {
                let located = compiled.warnings().iter().map(|found| definition.locate(found));
                warnings.extend(located.map(|found| {
                    FileMessage::warning(text, found.span().byte_range(), found.to_string())
                }));
                lexers.push(Lexer { definition, compiled });
            }
            Err(found) => errors.extend(found),
        }
        let stays = |attribute: &Attribute| !attribute.path().get_ident().is_some_and(is_ours);
        item.attrs.retain(stays);
        item.variants.iter_mut().for_each(|variant| variant.attrs.retain(stays));
    }
    Localize { depth: 0, errors: &mut errors }.visit_file_mut(&mut file);
    if lexers.is_empty() && errors.is_empty() {
        return Err(FileError::new([FileMessage::error(
            text,
            0..0,
            "no enum in this file has `#[derive(Lex)]`",
        )]));
    }
    if !errors.is_empty() {
        return Err(file_error(text, errors));
    }
    // Inner attributes are dropped, because `include!` allows none.
    Ok(Unit { items: file.items.iter().map(ToTokens::to_token_stream).collect(), lexers, warnings })
}

fn parse(text: &str) -> syn::Result<syn::File> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        Error::new(
            error.span(),
            "this is not Rust: look for an unbalanced bracket or quote, or a curly quote",
        )
    })?;
    if let Some(span) = too_deep(tokens.clone()) {
        return Err(Error::new(
            span,
            format!("this is nested past the limit of {OPEN_LIMIT} tokens"),
        ));
    }
    let mut pending: Vec<TokenTree> = tokens.clone().into_iter().collect();
    while let Some(token) = pending.pop() {
        // A doc comment comes as a literal too, and may be in any encoding.
        let is_broken =
            |source: &str| !source.starts_with('/') && source.contains(char::REPLACEMENT_CHARACTER);
        match token {
            TokenTree::Group(group) => pending.extend(group.stream()),
            TokenTree::Literal(literal)
                if text.get(literal.span().byte_range()).is_some_and(is_broken) =>
            {
                return Err(Error::new(
                    literal.span(),
                    "these bytes are not UTF-8\nhelp: save the file as UTF-8",
                ));
            }
            _ => {}
        }
    }
    syn::parse2(without_root(tokens))
}

/// `tokens` with `nerode` for each `::nerode`, since the generated file has it as a module.
fn without_root(tokens: TokenStream) -> TokenStream {
    let is_colon =
        |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ':');
    let is_segment = |token: &TokenTree| matches!(token, TokenTree::Ident(word) if syn::parse2::<Path>(word.to_token_stream()).is_ok());
    let mut kept: Vec<TokenTree> = Vec::new();
    for mut token in tokens {
        match (&token, &kept[..]) {
            (TokenTree::Group(group), _) => {
                let mut inner =
                    proc_macro2::Group::new(group.delimiter(), without_root(group.stream()));
                inner.set_span(group.span());
                token = inner.into();
            }
            (TokenTree::Ident(word), [before @ .., a, b])
                if word == "nerode"
                    && is_colon(a)
                    && is_colon(b)
                    && !before.last().is_some_and(is_segment) =>
            {
                kept.truncate(kept.len() - 2);
            }
            _ => {}
        }
        kept.push(token);
    }
    kept.into_iter().collect()
}

fn is_ours(name: &impl PartialEq<str>) -> bool {
    ["nerode", "token", "regex"].iter().any(|&ours| name == ours)
}

/// Whether the attribute is `cfg`, or a `cfg_attr` that would add to the rules.
fn is_conditional(attribute: &Attribute) -> bool {
    let adds_rules = |list: &syn::MetaList| {
        list.tokens
            .clone()
            .into_iter()
            .any(|token| matches!(token, TokenTree::Ident(name) if is_ours(&name)))
    };
    attribute.path().is_ident("cfg")
        || (attribute.path().is_ident("cfg_attr")
            && attribute.meta.require_list().is_ok_and(adds_rules))
}

/// Takes `Lex` out of the derives, and tells whether it was there.
fn remove_derive(attributes: &mut Vec<Attribute>) -> bool {
    let mut found = false;
    attributes.retain_mut(|attribute| {
        let list = attribute.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated);
        let Some(list) = list.ok().filter(|_| attribute.path().is_ident("derive")) else {
            return true;
        };
        let others: Vec<_> = list
            .iter()
            .filter(|path| path.segments.last().is_none_or(|last| last.ident != "Lex"))
            .collect();
        found |= others.len() < list.len();
        *attribute = parse_quote!(#[derive(#(#others),*)]);
        !others.is_empty()
    });
    found
}

/// Points each `nerode::...` at the module in the file, and reports lexers that are not at its top.
struct Localize<'a> {
    depth: usize,
    errors: &'a mut Vec<Error>,
}

impl VisitMut for Localize<'_> {
    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        self.depth += 1;
        visit_mut::visit_item_mod_mut(self, module);
        self.depth -= 1;
    }

    fn visit_item_enum_mut(&mut self, item: &mut ItemEnum) {
        if remove_derive(&mut item.attrs) {
            self.errors.push(Error::new(
                item.ident.span(),
                "a lexer has to be at the top level of the file",
            ));
        }
    }

    fn visit_path_mut(&mut self, path: &mut Path) {
        visit_mut::visit_path_mut(self, path);
        if path.segments.len() > 1 && path.segments[0].ident == "nerode" {
            (0..self.depth).for_each(|_| path.segments.insert(0, parse_quote!(super)));
        }
    }

    fn visit_item_use_mut(&mut self, item: &mut ItemUse) {
        if matches!(&item.tree, UseTree::Path(path) if path.ident == "nerode") {
            let (tree, up) = (&item.tree, (0..self.depth).map(|_| quote!(super::)));
            (item.leading_colon, item.tree) = (None, parse_quote!(self::#(#up)*#tree));
            // The trait may have been imported only for the derive.
            item.attrs.push(parse_quote!(#[allow(unused_imports)]));
        }
    }
}
