//! What is proven of a result, and the reasons for it.

use super::digits::{Digits, margin};
use super::reader::Reader;
use super::terms::{capitalised, listed};
use super::trade::Trade;
use crate::model::counted;
use crate::objective::{Point, Sense};
use crate::preference::{Comparison, Promise, share_of_range};
use crate::session::View;

impl View<'_> {
    /// What is proven of the result, said to the person who chose it.
    pub fn promise(self) -> Option<String> {
        self.promise_for(Reader::Chooser)
    }

    /// What is proven of the result, in the objectives' units, as whole sentences.
    pub fn promise_for(self, reader: Reader) -> Option<String> {
        let (noun, rival) = (self.record.noun(), self.rival());
        let (you, your) = (reader.object(), reader.possessive());
        let promise = match self.conclusion()?.promise {
            Promise::Exact if reader == Reader::Chooser => {
                format!("No other {rival} would be better for you.")
            }
            Promise::Exact => format!("Going by {your} answers, no other {rival} is better."),
            Promise::IfLinear => format!(
                "No other {rival} would be better for {you}, provided that every unit of an \
                 objective counts the same (a linear preference)."
            ),
            Promise::Within(slack) => format!(
                "Going by {your} answers, this is the best {rival} or nearly so. At worst, it \
                 misses out on {}.",
                self.missed(slack)
            ),
            Promise::WithinGap(gap) => format!(
                "Going by {your} answers, this is the best {rival} found. At worst, it misses out \
                 on {}. A narrower margin was asked for, but is not proven.",
                self.missed(gap)
            ),
            Promise::Alike {
                from,
                to,
                is_rest_ruled_out,
            } => {
                let slack = share_of_range(self.ends(), self.settings().tolerance);
                let outside = if !is_rest_ruled_out {
                    format!("A better {noun} outside it is not ruled out either.")
                } else if slack == Point::ZERO {
                    format!("No {rival} outside it would be better.")
                } else {
                    let missed = self.missed(slack);
                    format!("Outside it, the most that any {rival} could offer is {missed}.")
                };
                format!("{} {outside}", self.alike_in_words([from, to], reader))
            }
            Promise::Picked => {
                let picked = format!("{} picked this {noun} from the list.", reader.subject());
                if self.has_gaps() {
                    format!("{picked} It is not proven that no other is better.")
                } else {
                    format!(
                        "{picked} No other {rival} beats it on both counts; nothing more is proven."
                    )
                }
            }
            Promise::Unproven => format!(
                "Not proven: going by {your} answers this is the best {rival} that was found, but \
                 the problem is too large to say how much better another could be."
            ),
            Promise::Stopped => format!("Not proven: stopped early, so a better {noun} may exist."),
            Promise::OutOfTime => {
                format!("Not proven: the time limit was reached, so a better {noun} may exist.")
            }
        };
        Some(match self.contradiction(reader) {
            Some(contradiction) => format!("{contradiction} So this is in doubt: “{promise}”"),
            None => promise,
        })
    }

    /// The stretch of the frontier that was called equally good, and what is known inside it.
    fn alike_in_words(self, [from, to]: [Point; 2], reader: Reader) -> String {
        let digits = Digits::on_scale(&self.record.measures, &[from, to], &self.ends());
        format!(
            "{} found {} equally good, with {} from {} to {}. Others in that range were not all \
             compared.",
            reader.subject(),
            counted(self.alike().len(), self.record.noun()),
            self.record.measures[0].noun(),
            digits.value(0, from),
            digits.value(0, to),
        )
    }

    /// The kind of thing that a promise compares the result with: "sampled tour within the limits".
    fn rival(self) -> String {
        let mut words = Vec::new();
        if self.record.sampled.is_some() {
            words.push("sampled");
        }
        words.push(self.record.noun());
        if !self.settings().limits.is_none() {
            words.push("within the limits");
        }
        words.join(" ")
    }

    /// "a saving worth 0.48 km of distance and 0.14 km of exposure"
    fn missed(self, slack: Point) -> String {
        let measures = &self.record.measures;
        let are_costs = measures.iter().all(|it| it.sense == Sense::Minimise);
        let benefit = if are_costs { "saving" } else { "gain" };
        let each = measures.iter().zip([slack.z1, slack.z2]);
        let each = each
            .filter(|(_, slack)| *slack > 0)
            .map(|(measure, slack)| margin(measure, slack));
        format!("a {benefit} worth {}", listed(&Vec::from_iter(each)))
    }

    /// Which answers a closing check went against, as a sentence.
    fn contradiction(self, reader: Reader) -> Option<String> {
        let numbers = &self.conclusion()?.contradicted;
        if numbers.is_empty() {
            return None;
        }
        let (your, answers) = (reader.possessive(), answers_to(numbers));
        Some(format!(
            "The closing check points the other way from {your} {answers}."
        ))
    }

    /// Why the result is the best, a sentence a reason. Empty on a question.
    pub fn reasons_for(self, reader: Reader) -> Vec<String> {
        let Some(conclusion) = self.conclusion() else {
            return Vec::new();
        };
        let (best, noun) = (conclusion.best, self.record.noun());
        let mut reasons: Vec<_> = self
            .nearest_rivals(best)
            .map(|rival| self.against(best, rival, reader))
            .collect();
        if conclusion.promise == Promise::Picked {
            reasons.clear();
        }
        let numbers: Vec<_> = self.overruled().into_iter().map(View::number).collect();
        if !numbers.is_empty() {
            let answers = answers_to(&numbers);
            reasons.push(format!("A later answer took the place of the {answers}."));
        }
        if !conclusion.promise.is_proven() {
            return reasons;
        }
        let none_asked = self.number() == 1;
        match conclusion.promise {
            Promise::Within(_) if none_asked => {
                reasons.push(format!(
                    "No other {noun} differs from it enough to ask about."
                ));
            }
            _ if none_asked => {
                reasons.push(format!(
                    "No other {noun} that is allowed beats it on either count."
                ));
            }
            Promise::Exact if self.called_equal().is_empty() => {
                reasons.push(format!("No other {noun} offers a better deal than those."));
            }
            _ => {}
        }
        if self.settings().ties_are_wins() && !self.called_equal().is_empty() {
            reasons.push("This counts each “equally good” as a win for the best so far.".into());
        }
        reasons
    }

    /// The tours that have made way on an answer of "equally good", and were never turned down.
    pub fn called_equal(self) -> Vec<Point> {
        only_tied(self.standing().into_iter())
    }

    /// On each side of `best`, the nearest tour within the limits that the answers put behind it.
    fn nearest_rivals(self, best: Point) -> impl Iterator<Item = Point> {
        let mut behind = vec![best];
        for comparison in self.standing().into_iter().rev() {
            if behind.contains(&comparison.kept) {
                behind.push(comparison.dropped);
            }
        }
        behind.retain(|point| point.covers(self.settings().limits.max()));
        let left = behind.iter().filter(|&&point| point < best).max().copied();
        let right = behind.iter().filter(|&&point| point > best).min().copied();
        left.into_iter().chain(right)
    }

    fn against(self, best: Point, rival: Point, reader: Reader) -> String {
        let digits = Digits::on_scale(&self.record.measures, &[best, rival], &self.ends());
        let (noun, trade) = (
            self.record.noun(),
            Trade::new(digits, best, rival).in_units(),
        );
        let verdict = self
            .standing()
            .into_iter()
            .rfind(|met| met.dropped == rival);
        let you = reader.subject();
        match verdict {
            Some(met) if met.strict => format!("{you} turned down a {noun} that {trade}."),
            Some(met) if met.kept == best => {
                format!("{you} found this {noun} as good as one that {trade}.")
            }
            _ => format!(
                "{} answers rank it no lower than a {noun} that {trade}.",
                capitalised(reader.possessive())
            ),
        }
    }
}

/// The tours that these answers dropped, but only ever on a tie.
pub(super) fn only_tied(answers: impl Iterator<Item = Comparison>) -> Vec<Point> {
    let (lost, tied): (Vec<_>, Vec<_>) = answers.partition(|met| met.strict);
    let tied = tied.into_iter().map(|met| met.dropped);
    tied.filter(|&point| lost.iter().all(|met| met.dropped != point))
        .collect()
}

/// "answer to question 4", or "answers to questions 2 and 4".
pub(super) fn answers_to(questions: &[usize]) -> String {
    let numbers: Vec<_> = questions.iter().map(usize::to_string).collect();
    let plural = if numbers.len() == 1 { "" } else { "s" };
    format!("answer{plural} to question{plural} {}", listed(&numbers))
}
