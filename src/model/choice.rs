//! A solution in the scenario's own terms, complete enough to show without the scenario.

use crate::geometry::Position;
use crate::objective::Point;

/// One of the things that a person chooses between.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    pub values: Point,
    pub detail: Detail,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Detail {
    /// The legs in travelling order, one vehicle's after another's. Each vehicle returns to the
    /// start unless the route is open.
    Tour(Vec<Leg>),
    /// The variables of an integer program that are not zero.
    Program(Vec<Variable>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Leg {
    pub from: String,
    pub to: String,
    pub values: Point,
    /// From site to site on the flat map. Empty where the scenario has no coordinates.
    pub path: Vec<Position>,
    /// On a network, the ids of the nodes passed, both sites included.
    pub via: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub value: f64,
}

impl Choice {
    /// The legs of a tour, or none for an integer program.
    pub fn legs(&self) -> &[Leg] {
        match &self.detail {
            Detail::Tour(legs) => legs,
            Detail::Program(_) => &[],
        }
    }

    /// "1 > 2 > 4", or for an integer program "x1=1 x4=2".
    pub fn in_a_line(&self) -> String {
        match &self.detail {
            Detail::Tour(_) => self.order().join(" > "),
            Detail::Program(variables) => {
                let each = variables
                    .iter()
                    .map(|it| format!("{}={}", it.name, it.value));
                each.collect::<Vec<_>>().join(" ")
            }
        }
    }

    /// The legs of each vehicle.
    pub fn routes(&self) -> impl Iterator<Item = &[Leg]> {
        let end = self.legs().last().map(|leg| &leg.to);
        self.legs().split_inclusive(move |leg| Some(&leg.to) == end)
    }

    /// The sites in the order visited, each once on a route, and one route after another.
    pub fn order(&self) -> Vec<&str> {
        let mut order = Vec::new();
        for route in self.routes() {
            order.extend(route.iter().map(|leg| leg.from.as_str()));
            let end = &route[route.len() - 1].to;
            order.extend((*end != route[0].from).then_some(end.as_str()));
        }
        order
    }
}
