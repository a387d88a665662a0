//! Several solutions, or all, sent as they are found.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope::{Answer, NoList, Options, Part, all_points, points, solutions, solve};
use isotrope_text::Input;
use isotrope_text::report::{List, Notation};

use crate::message::{Evidence, Message, Outbox, Verdict};
use crate::reply::{Reply, conclude};

/// A longer list would make the page slow to answer Stop.
const MOST_SOLUTIONS: usize = 1000;
const MOST_CHARACTERS: usize = 500_000;

pub(crate) fn several(input: &Input, options: &Options, count: u64, outbox: &Outbox) {
    let mut found = solutions(input.problem(), options);
    let mut listing = Listing::new(input, outbox);
    while listing.list.count() < count
        && let Some(point) = found.next()
    {
        if listing.add(point).is_break() {
            return listing.cut_short();
        }
    }
    if listing.points.is_empty() {
        return conclude(input, &found.refusal().expect("there is a reason for no point"), outbox);
    }
    listing.close(Verdict::Found, found.ending().map(List::sentence).as_deref());
}

pub(crate) fn all(input: &Input, options: &Options, has_wish: bool, outbox: &Outbox) {
    let mut listing = Listing::new(input, outbox);
    let points = match all_points(input.problem(), options) {
        Ok(points) => points,
        Err(why) => {
            let verdict = if why == NoList::Infinite { Verdict::Facts } else { Verdict::Undecided };
            // An empty list in another system's notation would read as "there is none".
            return Reply::new(verdict, listing.list.absence(has_wish, &why))
                .send(outbox, |_| None);
        }
    };
    // A list carries no proof, but an answer does.
    if points.is_empty()
        && let proof @ (Answer::Insoluble(_) | Answer::Unwanted(_)) =
            solve(input.problem(), options)
    {
        return conclude(input, &proof, outbox);
    }
    if points.into_iter().try_for_each(|point| listing.add(point)).is_break() {
        return listing.cut_short();
    }
    let verdict = if listing.points.is_empty() { Verdict::None } else { Verdict::Found };
    let sentence = listing.list.completeness(has_wish, "");
    listing.close(verdict, Some(&sentence));
}

pub(crate) fn up_to(
    height: u64,
    input: &Input,
    options: &Options,
    has_wish: bool,
    outbox: &Outbox,
) {
    let mut listing = Listing::new(input, outbox);
    match points(input.problem(), height, Part::WHOLE, options, |point| listing.add(point)) {
        Ok(Continue(())) => {
            // An empty list says nothing of greater heights.
            let verdict = if listing.points.is_empty() { Verdict::Facts } else { Verdict::Found };
            let sentence = listing.list.completeness(has_wish, &format!(" up to height {height}"));
            listing.close(verdict, Some(&sentence));
        }
        Ok(Break(())) => listing.cut_short(),
        Err(why) => {
            listing.close(Verdict::Undecided, Some(&format!("The list is incomplete: {why}.")));
        }
    }
}

struct Listing<'a> {
    input: &'a Input,
    outbox: &'a Outbox,
    list: List<'a>,
    points: Vec<Answer>,
    characters: usize,
}

impl<'a> Listing<'a> {
    fn new(input: &'a Input, outbox: &'a Outbox) -> Self {
        let list = List::new(input, Notation::Text);
        Self { input, outbox, list, points: Vec::new(), characters: 0 }
    }

    /// Breaks if there is no room for the point.
    fn add(&mut self, point: Answer) -> ControlFlow<()> {
        if self.points.len() == MOST_SOLUTIONS || self.characters >= MOST_CHARACTERS {
            return Break(());
        }
        let text = self.list.add(&point);
        self.characters += text.len();
        self.points.push(point);
        let (heading, row) = match text.trim_end().rsplit_once('\n') {
            Some((heading, row)) => (Some(heading.to_owned()), row),
            None => (None, text.as_str()),
        };
        self.outbox.send(&Message::Listed { heading, row: row.trim().to_owned() });
        Continue(())
    }

    fn cut_short(self) {
        let sentence = format!(
            "There are more than these {}, but the page has no room for them. The program `isotrope` \
             can list them.",
            self.points.len()
        );
        self.close(Verdict::Found, Some(&sentence));
    }

    fn close(self, verdict: Verdict, sentence: Option<&str>) {
        let evidence = if self.points.is_empty() { None } else { Some(Evidence::Points) };
        let reply = Reply { evidence, ..Reply::new(verdict, self.list.close(sentence)) };
        reply.send(self.outbox, |notation| {
            let mut list = List::new(self.input, notation);
            let rows: String = self.points.iter().map(|point| list.add(point)).collect();
            Some(rows + &list.close(sentence)).filter(|text| !text.is_empty())
        });
    }
}
