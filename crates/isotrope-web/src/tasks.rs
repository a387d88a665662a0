//! Each thing that the page can be asked to find.

use isotrope::analysis::analyze;
use isotrope::integer::families;
use isotrope::{Answer, Control, NoFormula, Options, local, parametrize, solve};
use isotrope_text::Input;
use isotrope_text::report::{self, Analysis, Notation};

use crate::lists;
use crate::message::{Message, Outbox, Verdict};
use crate::question::{Question, Task};
use crate::reading::Reading;
use crate::remark::Remark;
use crate::reply::{Reply, conclude};

/// The decimal places of the real numbers in an analysis.
const DIGITS: u32 = 10;

pub(crate) fn run(question: &Question, control: Control, outbox: &Outbox) -> Result<(), Remark> {
    let options = &question.options(control)?;
    let (input, note) = question.read()?;
    let input = &input;
    outbox.send(&Message::Reading(Reading::of(input, note)));
    match question.find {
        Task::One => conclude(input, &solve(input.problem(), options), outbox),
        Task::Several => lists::several(input, options, question.count()?, outbox),
        Task::All => match question.height()? {
            Some(height) => lists::up_to(height, input, options, question.has_wish(), outbox),
            None => lists::all(input, options, question.has_wish(), outbox),
        },
        Task::Formula => formula(input, options, outbox)?,
        Task::Places => places(input, options, outbox),
        Task::Analysis => analysis(input, options, outbox),
    }
    Ok(())
}

fn formula(input: &Input, options: &Options, outbox: &Outbox) -> Result<(), Remark> {
    let send = |verdict, write: &dyn Fn(Notation) -> String| {
        Reply::new(verdict, write(Notation::Text)).send(outbox, |notation| Some(write(notation)));
    };
    let outcome = if input.problem().is_in_integers() {
        families(input.problem(), options).map(|found| {
            send(Verdict::Found, &|notation| report::families(input, &found, notation))
        })
    } else {
        parametrize(input.problem(), options)
            .map(|found| send(Verdict::Found, &|notation| report::formula(input, &found, notation)))
    };
    match outcome {
        Ok(()) => {}
        Err(NoFormula::Insoluble(why)) => conclude(input, &Answer::Insoluble(*why), outbox),
        Err(NoFormula::Undecided(why)) => conclude(input, &Answer::Undecided(why), outbox),
        Err(why) => return Err(Remark::unplaced(format!("{why}; try “Several solutions”"))),
    }
    Ok(())
}

fn places(input: &Input, options: &Options, outbox: &Outbox) {
    let places = local::places(input.problem(), options);
    let verdict = match (places.insoluble_at(), places.is_complete()) {
        ([], true) => Verdict::Facts,
        ([], false) => Verdict::Undecided,
        _ => Verdict::None,
    };
    let write = |notation| report::places_of(input, &places, notation);
    Reply::new(verdict, write(Notation::Text)).send(outbox, |notation| match notation {
        Notation::Text | Notation::Json => Some(write(notation)),
        _ => None,
    });
}

fn analysis(input: &Input, options: &Options, outbox: &Outbox) {
    let analysis = match analyze(input.problem(), DIGITS, options) {
        Ok(found) => Analysis::of(input, &found),
        Err(cancelled) => return conclude(input, &Answer::Undecided(cancelled.into()), outbox),
    };
    let reply = Reply { plot: analysis.svg(), ..Reply::new(Verdict::Facts, analysis.text()) };
    reply.send(outbox, |notation| match notation {
        Notation::Text => Some(analysis.text()),
        Notation::Json => Some(analysis.json()),
        _ => None,
    });
}
