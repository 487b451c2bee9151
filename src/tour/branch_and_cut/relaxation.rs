//! The linear relaxation of a circuit: a column an arc, and two units at every node.

use super::domain::Domain;
use super::support::Cut;
use crate::objective::{Point, Weights};
use crate::tour::circuit::Circuit;
use crate::tour::simplex::{Expression, Tableau, Variable};

/// Rows labelled 0 and 1 bound the two objectives. The cuts' labels follow.
pub const BUDGETS: u32 = 2;

pub struct Relaxation<'a> {
    pub circuit: &'a Circuit,
    /// The weights, scaled so that the dearest arc costs 1.
    pub slope: [f64; 2],
    /// Likewise for each objective alone.
    pub budget_scales: [f64; 2],
    /// A little added to each arc's cost, since the simplex stalls among equal ones. All of it
    /// together is less than the least difference between two tours.
    pub jitter: Vec<f64>,
}

impl<'a> Relaxation<'a> {
    pub fn new(circuit: &'a Circuit, weights: Weights) -> Self {
        let prices = (0..circuit.costs.len()).map(|arc| circuit.price(arc, weights));
        let unit = prices.fold(1.0, f64::max).recip();
        let dearest = circuit.dearest();
        let most_jitter = (0.05 * unit / circuit.nodes() as f64).min(1e-7);
        let mut rng = fastrand::Rng::with_seed(0);
        Self {
            circuit,
            slope: [weights.w1(), weights.w2()].map(|weight| weight as f64 * unit),
            budget_scales: [dearest.z1, dearest.z2].map(|cost| (cost as f64).recip()),
            jitter: circuit
                .costs
                .iter()
                .map(|_| most_jitter * rng.f64())
                .collect(),
        }
    }

    /// A tableau of the degree equations, with the arcs that `domain` has fixed.
    pub fn tableau(&self, domain: &Domain) -> Tableau {
        let circuit = self.circuit;
        let costs = circuit
            .costs
            .iter()
            .zip(&self.jitter)
            .map(|(cost, jitter)| {
                self.slope[0] * cost.z1 as f64 + self.slope[1] * cost.z2 as f64 + jitter
            });
        let mut tableau = Tableau::new(costs.collect());
        for arc in (0..circuit.costs.len()).filter(|&arc| !domain.is_free(arc)) {
            tableau.fix(arc, domain.is_taken(arc).into());
        }
        tableau.shed();
        let mut sum = Expression::default();
        for around in &circuit.around {
            let arcs = around
                .iter()
                .flat_map(|&(_, edge)| circuit.edges[edge].arcs.clone());
            tableau.express(arcs.map(|arc| (arc, 1.0)), &mut sum);
            tableau.add_row(Variable::Equation, &sum, 2.0, 2.0);
        }
        tableau
    }

    pub fn express_cut(&self, tableau: &Tableau, cut: &Cut, sum: &mut Expression) {
        let terms = cut.terms.iter().flat_map(|&(edge, factor)| {
            let arcs = self.circuit.edges[edge as usize].arcs.clone();
            arcs.map(move |arc| (arc, f64::from(factor)))
        });
        tableau.express(terms, sum);
    }

    /// One objective's value over the arcs that are not dropped, in its budget's scale.
    pub fn express_objective(
        &self,
        tableau: &Tableau,
        domain: &Domain,
        objective: usize,
        sum: &mut Expression,
    ) {
        let scaled =
            |cost: Point| [cost.z1, cost.z2][objective] as f64 * self.budget_scales[objective];
        tableau.express(
            domain
                .free_arcs()
                .map(|arc| (arc, scaled(self.circuit.costs[arc]))),
            sum,
        );
        sum.value += scaled(domain.cost);
    }
}
