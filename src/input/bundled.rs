//! The scenarios compiled into the program. Their data is invented.

/// A scenario that needs no file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bundled {
    /// What is typed in place of a file's name.
    pub name: &'static str,
    pub description: &'static str,
    /// Each file's name and text. The first is the scenario, which refers to the others by name.
    pub files: &'static [(&'static str, &'static str)],
}

macro_rules! files {
    ($($name:literal),+) => {
        &[$(($name, include_str!(concat!("../../scenarios/", $name)))),+]
    };
}

/// In the order that the start screen offers them.
pub const SCENARIOS: &[Bundled] = &[
    Bundled {
        name: "radar-field",
        description: "Twelve waypoints among fifteen radars: distance against exposure",
        files: files!("radar-field.toml"),
    },
    Bundled {
        name: "village-survey",
        description: "A drone among villages and no-go zones: distance against noise",
        files: files!("village-survey.toml"),
    },
    Bundled {
        name: "fuel-round",
        description: "A tanker on city roads: time against homes passed",
        files: files!(
            "fuel-round.toml",
            "fuel-round-links.csv",
            "fuel-round-nodes.csv"
        ),
    },
    Bundled {
        name: "ice-patrol",
        description: "A ship and fifty-one buoys: distance against ice",
        files: files!("ice-patrol.toml", "ice-patrol-buoys.csv", "ice-patrol.asc"),
    },
    Bundled {
        name: "valley-run",
        description: "A helicopter that can hide in valleys: distance against exposure",
        files: files!("valley-run.toml", "valley-run.asc"),
    },
    Bundled {
        name: "thesis-grid",
        description: "The thesis's example: five sites and three radars on a grid",
        files: files!("thesis-grid.toml"),
    },
    Bundled {
        name: "thesis-plane",
        description: "The thesis's example in free flight: five sites and four radars",
        files: files!("thesis-plane.toml"),
    },
];

/// Recorded sessions, each of one file, which `replay` and `export` take by name.
///
/// `briefing` was saved by `paretour simulate radar-field --prefer euclidean:0.55 --normalize`.
pub const SESSIONS: &[Bundled] = &[Bundled {
    name: "briefing",
    description: "How a night flight was chosen, question by question",
    files: files!("briefing.session.toml"),
}];

/// The bundled scenario with this name.
pub fn scenario(name: &str) -> Option<&'static Bundled> {
    SCENARIOS.iter().find(|bundled| bundled.name == name)
}

/// The bundled session with this name.
pub fn session(name: &str) -> Option<&'static Bundled> {
    SESSIONS.iter().find(|bundled| bundled.name == name)
}
