//! Lines beside the equations that state none: titles, remarks and lists of variables.

use std::collections::HashSet;

use crate::lexer::token::{Gap, Kind, Token, bracketed, split, trim};
use crate::spelling::atoms;
use crate::statements::Statement;
use crate::statements::shapes::unlabelled;

/// Whether a line is words, with no power, product or `=`, and not made of `known` variables.
pub(super) fn is_title(statement: &Statement<'_, '_>, known: &HashSet<&str>) -> bool {
    let tokens = statement.tokens;
    let is_strange = |token: &Token<'_>| {
        token.kind == Kind::Name
            && !known.contains(token.text)
            && (token.text.chars().filter(|c| c.is_alphabetic()).count() > 2
                || tokens.len() == 1 && token.text.starts_with(['Q', 'q']))
    };
    let is_sum = tokens.iter().any(|t| t.kind == Kind::Plus || t.is_sign() && t.gap > Gap::None);
    let is_arithmetic =
        |t: &Token<'_>| t.is_operator() && !t.is_sign() || t.kind == Kind::Superscript;
    // Words of two letters could be products, but not of new variables in `So we` or `is it`.
    let words: Vec<&str> =
        tokens.iter().filter(|t| t.kind == Kind::Name).map(|t| t.text).take(64).collect();
    let is_short_word = |word: &&str| {
        word.len() == 2
            && word.bytes().all(|b| b.is_ascii_alphabetic())
            && word.ends_with(char::is_lowercase)
            && !known.contains(word)
            && !atoms(word).iter().all(|atom| known.contains(atom))
    };
    let is_phrase = !known.is_empty()
        && !tokens.iter().any(|t| t.is_operator() || t.is_product())
        && words.first().is_some_and(is_short_word)
        && (words[0].starts_with(char::is_uppercase) || words[1..].iter().any(is_short_word));
    statement.is_blank()
        || is_phrase
        || tokens.last().is_some_and(|last| last.kind == Kind::Colon)
        || !tokens.iter().any(is_arithmetic)
            && !known.is_empty()
            && tokens.iter().any(is_strange)
            && (statement.is_prose() || !is_sum)
}

/// The names, if a line beside formulas only lists variables, or is one name that they do not have.
pub(super) fn listed_names<'a>(
    statement: &Statement<'_, 'a>,
    known: &HashSet<&str>,
) -> Option<Vec<&'a str>> {
    let tokens = statement.tokens;
    let colon = tokens.iter().take(4).position(|token| token.kind == Kind::Colon);
    let value = unlabelled(tokens);
    let is_list = bracketed(value).is_some_and(|(inside, _)| inside.len() > 1);
    let list = if is_list { value } else { &tokens[colon.map_or(0, |i| i + 1)..] };
    let list = trim(list, Token::is_separator);
    let list =
        bracketed(list).filter(|(_, after)| after.is_empty()).map_or(list, |(inside, _)| inside);
    let name = |item: &[Token<'a>]| match item {
        [name]
            if name.kind == Kind::Name
                && (known.contains(name.text) || atoms(name.text).len() == 1) =>
        {
            Some(name.text)
        }
        _ => None,
    };
    let items = split(list, Token::is_separator).filter(|item| !item.is_empty());
    let names: Vec<_> = items.map(name).collect::<Option<_>>()?;
    let is_listing = names.len() > 1 || !known.contains(names.first()?);
    Some(names).filter(|_| is_listing && !known.is_empty() && !statement.is_fragment)
}
