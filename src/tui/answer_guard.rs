//! Lets a key answer only a question that was on the screen when the key was pressed.
//!
//! Most terminals send a held key as a run of presses. So the same key again, soon after, waits
//! a moment before it counts: if yet another follows in that moment, the key is being held.
//! No single deliberate press is lost, however soon it follows the question.

use std::time::{Duration, Instant};

/// Longer than the time between the repeats of a held key, on every system's default setting.
const REPEAT_GAP: Duration = Duration::from_millis(90);
/// Longer than the pause before a held key starts to repeat.
const REPEAT_DELAY: Duration = Duration::from_millis(1000);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Counts,
    /// It counts when [`AnswerGuard::release`] returns it.
    Waits,
    /// It came before the question did.
    Unseen,
    Repeat,
}

/// `Q` tells questions apart, and `A` answers.
pub struct AnswerGuard<Q, A> {
    shown: Option<(Q, Instant)>,
    last: Option<Press<A>>,
    waiting: Option<(Q, A)>,
}

#[derive(Clone, Copy)]
struct Press<A> {
    answer: A,
    at: Instant,
    /// How many presses in a row have followed the one before within [`REPEAT_GAP`] and not counted.
    run: u32,
}

impl<Q: Copy + PartialEq, A: Copy + PartialEq> AnswerGuard<Q, A> {
    pub fn new() -> Self {
        Self {
            shown: None,
            last: None,
            waiting: None,
        }
    }

    /// Notes the question that a frame sent at `moment` showed, if any.
    pub fn show(&mut self, question: Option<Q>, moment: Instant) {
        if self.shown.map(|shown| shown.0) != question {
            self.shown = question.map(|question| (question, moment));
        }
    }

    /// Judges a press made `at` some moment, given the question that it would now answer.
    pub fn press(&mut self, question: Option<Q>, answer: A, at: Instant) -> Verdict {
        let last = self.last.filter(|last| last.answer == answer);
        let since = last.map_or(Duration::MAX, |last| at.saturating_duration_since(last.at));
        let run = match last {
            // Keys that arrive together were typed ahead, which says nothing of holding.
            Some(last) if since.is_zero() => last.run,
            Some(last) if since < REPEAT_GAP => last.run + 1,
            _ => 0,
        };
        let seen = self
            .shown
            .filter(|shown| Some(shown.0) == question && shown.1 <= at);
        let (verdict, run) = match (seen, self.waiting) {
            (_, Some(_)) if last.is_some() => {
                self.waiting = None;
                (Verdict::Repeat, run.max(2))
            }
            (None, _) | (_, Some(_)) => (Verdict::Unseen, run),
            _ if run > 2 => (Verdict::Repeat, run),
            (Some((question, _)), None) if since < REPEAT_DELAY => {
                self.waiting = Some((question, answer));
                (Verdict::Waits, 0)
            }
            _ => {
                self.shown = None;
                (Verdict::Counts, 0)
            }
        };
        if self.waiting.is_none() || verdict == Verdict::Waits {
            self.last = Some(Press { answer, at, run });
        }
        verdict
    }

    /// The answer that is waiting, and the moment from which it counts.
    pub fn waiting(&self) -> Option<(A, Instant)> {
        Some((self.waiting?.1, self.last?.at + REPEAT_GAP))
    }

    /// Ends the wait, and returns the answer if `question` is still the one that it was given to.
    pub fn release(&mut self, question: Option<Q>) -> Option<A> {
        let (asked, answer) = self.waiting.take()?;
        self.shown = None;
        (Some(asked) == question).then_some(answer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plays presses (a key, and when in milliseconds) against questions that each take `solve`
    /// milliseconds to appear, and returns the answers that counted.
    fn play(solve: u64, mut presses: impl FnMut(u64, bool) -> Vec<char>) -> String {
        let start = Instant::now();
        let (mut guard, mut answers, mut ready) = (AnswerGuard::new(), String::new(), solve);
        for now in 0..4000 {
            let moment = start + Duration::from_millis(now);
            let asked = answers.len();
            let question =
                |answers: &str| (now >= ready && answers.len() == asked).then_some(asked);
            guard.show(question(&answers), moment);
            for key in presses(now, now == ready) {
                if guard.press(question(&answers), key, moment) == Verdict::Counts {
                    answers.push(key);
                }
            }
            if guard.waiting().is_some_and(|waiting| waiting.1 <= moment) {
                answers.extend(guard.release(question(&answers)));
            }
            if answers.len() > asked {
                ready = now + solve;
            }
        }
        answers
    }

    #[test]
    fn one_key_the_instant_each_question_appears_always_counts() {
        for solve in [1, 20, 200] {
            let mut keys = "aaaabbab==a".chars();
            let answers = play(solve, |_, appeared| {
                keys.by_ref().take(appeared.into()).collect()
            });
            assert_eq!(answers, "aaaabbab==a");
        }
    }

    #[test]
    fn a_held_key_answers_once_whatever_its_rate_and_however_long_the_solver_takes() {
        for (delay, gap) in [(30, 30), (250, 33), (500, 84), (660, 40)] {
            for solve in [1, 100, 700, 990] {
                let held =
                    |now: u64| now == 1000 || (1000 + delay..3000).step_by(gap).any(|at| at == now);
                let answers = play(solve, |now, _| Vec::from_iter(held(now).then_some('a')));
                assert_eq!(answers, "a", "{delay} {gap} {solve}");
            }
        }
    }

    #[test]
    fn keys_typed_ahead_do_not_count_and_do_not_cost_the_next_deliberate_one() {
        let answers = play(50, |now, _| match now {
            45 => vec!['a'; 9],
            51 => vec!['a'],
            2000 => vec!['b', 'a', 'b', 'b'],
            _ => Vec::new(),
        });
        assert_eq!(answers, "ab");
    }
}
