//! The tasks on the board.

use std::fmt;

use fastrand::Rng;

use super::{CUSTOMERS, Viewer, WORDS, amount, pick, several, viewer, words, words_to_escape};

pub struct Board {
    pub name: &'static str,
    pub viewer: Viewer,
    pub tasks: Vec<Task>,
}

pub struct Task {
    pub id: u32,
    pub slug: String,
    pub title: &'static str,
    pub owner: &'static str,
    pub labels: Vec<&'static str>,
    pub priority: Priority,
    pub days: u8,
    pub budget: f64,
    pub is_blocked: bool,
}

#[derive(Clone, Copy, Default)]
pub enum Priority {
    Low,
    #[default]
    Normal,
    Urgent,
}

impl fmt::Display for Priority {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Low => "low",
            Self::Normal => "normal",
            Self::Urgent => "urgent",
        })
    }
}

pub(super) fn board(rng: &mut Rng) -> Board {
    Board { name: pick(rng, CUSTOMERS), viewer: viewer(rng), tasks: several(30, rng, task) }
}

fn task(rng: &mut Rng) -> Task {
    Task {
        id: rng.u32(..100_000),
        slug: words(rng, 20).replace(' ', "-"),
        title: words_to_escape(rng, 24).leak(),
        owner: pick(rng, CUSTOMERS),
        labels: several(rng.usize(..4), rng, |rng| pick(rng, WORDS)),
        priority: pick(rng, &[Priority::Low, Priority::Normal, Priority::Urgent]),
        days: rng.u8(2..60),
        budget: amount(rng, 3000) * 1.19,
        is_blocked: rng.u8(..5) == 0,
    }
}
