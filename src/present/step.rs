//! The sentences that describe one step of a session.

use super::conditions::limits_in_words;
use super::digits::Digits;
use super::promise::answers_to;
use super::reader::Reader;
use super::terms::{Term, capitalised};
use super::trade::Trade;
use crate::model::counted;
use crate::objective::Sense;
use crate::preference::{Answer, Side, Stage, Turn};
use crate::session::View;

impl<'a> View<'a> {
    /// Prints values so that this step's tours can be told apart.
    pub fn digits(self) -> Digits<'a> {
        let shown = match self.turn() {
            Turn::Ask(question) => [question.a, question.b],
            Turn::End(conclusion) => [conclusion.best; 2],
        };
        Digits::on_scale(&self.record.measures, &shown, &self.ends())
    }

    /// "Question 3", "Closing check", "Result" or "Best so far".
    pub fn title(self) -> String {
        match self.turn() {
            Turn::Ask(_) if self.is_closing_check() => "Closing check".into(),
            Turn::Ask(_) if self.is_superseded() => "Left unanswered".into(),
            Turn::Ask(_) => format!("Question {}", self.number()),
            Turn::End(end) if end.promise.is_finished() => "Result".into(),
            Turn::End(_) => "Best so far".into(),
        }
    }

    /// What follows the title: the question itself, or how far to trust the result.
    pub fn prompt(self) -> String {
        self.prompt_for(Reader::Chooser)
    }

    pub fn prompt_for(self, reader: Reader) -> String {
        let noun = self.record.noun();
        match self.conclusion() {
            None if reader == Reader::Chooser => format!("Which {noun} do you prefer?"),
            None => format!("Which {noun} is better?"),
            Some(_) if self.is_sound_result() => {
                format!("{} preferred {noun}", capitalised(reader.possessive()))
            }
            Some(end) if end.contradicted.is_empty() => "Not proven".into(),
            Some(_) => "In doubt".into(),
        }
    }

    /// Whether this is a result that was not cut short, and that no closing check went against.
    pub fn is_sound_result(self) -> bool {
        self.conclusion()
            .is_some_and(|end| end.promise.is_finished() && end.contradicted.is_empty())
    }

    /// "Result: distance 29.31 km, exposure 12.76", for the standard output.
    pub fn result_line(self) -> Option<String> {
        let values = self.digits().both_for_scripts(self.conclusion()?.best);
        Some(format!("{}: {values}", self.title()))
    }

    /// "B cuts exposure by 2.73 km (21 %) but adds 1.42 km (4.8 %) to distance."
    pub fn trade_off(self) -> Option<String> {
        Some(format!("B {}.", self.trade()?.in_units()))
    }

    /// "The price: 0.52 km of distance for every km of exposure saved."
    pub fn price(self) -> Option<String> {
        let [first, second] = self.ends();
        let range = self.record.measures[1].value(first.z2 - second.z2).abs();
        Some(format!("The price: {}.", self.trade()?.price(range)?))
    }

    fn trade(self) -> Option<Trade<'a>> {
        let question = self.question()?;
        Some(Trade::new(self.digits(), question.a, question.b))
    }

    /// What the strategy is doing, in a few words.
    pub fn stage(self) -> String {
        let noun = self.record.noun();
        let Some(question) = self.question() else {
            return format!("{} answered", counted(self.number() - 1, "question"));
        };
        let (side, better) = match question.side() {
            Side::Left => ("left", self.better(0)),
            Side::Right => ("right", self.better(1)),
        };
        match question.stage {
            Stage::Opening => format!("Two contrasting {noun}s"),
            Stage::Stretch => format!("Trying for {better}"),
            Stage::Hull => format!("The next corner to the {side}"),
            Stage::Triangle => format!("Inside the {side} triangle"),
            Stage::Round(round) => format!("Round {round}: trying for {better}"),
            Stage::Confirming => format!("Double-checking against a {noun} further off"),
            Stage::ClosingCheck => format!("The result against a {noun} not shown before"),
        }
    }

    /// What this step's answer was: "The analyst chose A".
    fn verdict(self) -> Option<String> {
        let question = self.question()?;
        let kept = if question.kept_if_equal() == question.a {
            'A'
        } else {
            'B'
        };
        Some(match self.answer()? {
            Answer::A => "The analyst chose A".into(),
            Answer::B => "The analyst chose B".into(),
            Answer::Equal if self.settings().ties_are_wins() && !self.is_closing_check() => {
                format!("The analyst found them equally good, which counts as a win for {kept}")
            }
            Answer::Equal => format!("The analyst found them equally good, so {kept} was kept"),
        })
    }

    /// What this step's answer ruled out, and why. It reads alone, beside the next question.
    pub fn consequence(self) -> Option<String> {
        let (comparison, noun) = (self.comparison()?, self.record.noun());
        if self.is_closing_check() {
            let stands = Some(comparison.kept) == self.question()?.incumbent;
            let outcome = if stands {
                "confirmed the result"
            } else {
                "went against the result"
            };
            return Some(format!("The closing check {outcome}"));
        }
        let set_aside: Vec<_> = self.set_aside().into_iter().map(View::number).collect();
        if !set_aside.is_empty() {
            return Some(format!(
                "The latest answer goes against the {}, which is easily done, so the newer \
                 one counts and a few more questions may follow",
                answers_to(&set_aside)
            ));
        }
        let (digits, dropped) = (self.digits(), comparison.dropped);
        let [gain, loss] = Trade::new(digits, comparison.kept, dropped).gain_and_loss();
        let name = gain.term().name;
        let objective = usize::from(dropped > comparison.kept);
        let value = digits.value(objective, dropped);
        if !comparison.strict && !self.settings().ties_are_wins() {
            let named = digits.named(objective, dropped);
            let mut words = format!("The {noun} with {named} was just as good");
            if self.settings().tolerance > 0.0 {
                words += ", so others much like it are skipped";
            }
            return Some(words);
        }
        let (improving, change) = match gain.measure.sense {
            Sense::Minimise => ("Cutting", "cut"),
            Sense::Maximise => ("Raising", "rise"),
        };
        let worth = if comparison.strict {
            "not worth"
        } else {
            "worth no more than"
        };
        Some(format!(
            "{improving} {name} to {value} was {worth} {}, so a bigger {change} is ruled out \
             unless it is a better bargain",
            loss.term().quantity(&loss.number())
        ))
    }

    /// How a question was answered and what followed, as sentences for an audience.
    pub fn outcome(self) -> Option<String> {
        self.question()?;
        Some(match self.verdict().zip(self.consequence()) {
            Some((verdict, consequence)) => format!("{verdict}. {consequence}."),
            None => "This question was not answered.".into(),
        })
    }

    /// The whole step, for a report: what was asked, chosen and ruled out.
    pub fn caption(self) -> String {
        let sentences = [
            self.message().map(|message| message + "."),
            (self.conclusion())
                .map(|end| format!("{}: {}.", self.title(), self.digits().both(end.best))),
            self.trade_off(),
            self.price(),
            self.outcome(),
            self.promise_for(Reader::Audience),
            self.change_of_settings(),
        ];
        let sentences: Vec<_> = sentences.into_iter().flatten().collect();
        sentences.join(" ")
    }

    /// How the settings were changed after this step, as a sentence.
    pub fn change_of_settings(self) -> Option<String> {
        let before = self.settings();
        let after = self.next().map_or(&self.record.settings, Self::settings);
        if after.limits != before.limits {
            Some(match limits_in_words(&self.record.measures, after.limits) {
                Some(limits) => format!("The limits were then set to {limits}."),
                None => "The limits were then lifted.".into(),
            })
        } else {
            (after != before).then(|| "The search then went on to the exact best.".into())
        }
    }

    /// "less distance"
    fn better(self, objective: usize) -> String {
        Term::of(&self.record.measures[objective]).better()
    }
}
