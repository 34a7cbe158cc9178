//! Individuals as rows of genes, and each operator at work on them.

use leptos::prelude::*;

use crate::present::chart::Ink;
use crate::solve::paper::{Generation, Genes, Operation, Operator};
use crate::study::lessons::{Search, operator_text};

struct GeneRow<'a> {
    name: String,
    genes: &'a Genes,
    marked: &'a [usize],
    /// Whether a line parts it from the rows above, as an operator's output from its input.
    is_first_out: bool,
}

/// IABC shows a gene's stack, with its tier beneath; IGA shows its bay, with its crane.
fn genes_table(search: Search, headings: &[u32], corner: &'static str, rows: Vec<GeneRow>) -> AnyView {
    let row = |GeneRow { name, genes, marked, is_first_out }: GeneRow| {
        let gene = |(at, &first): (usize, &u32)| {
            let second = genes.second.get(at).copied();
            let crane =
                second.filter(|_| search == Search::Iga).map(|crane| Ink::Series(crane.saturating_sub(1) as usize));
            view! {
                <td class=if marked.contains(&at) { "marked" } else { "" }
                    style=crane.map(|ink| format!("--crane:{}", ink.css()))
                ><b>{first}</b> " " <small>{second}</small></td>
            }
        };
        view! {
            <tr class=if is_first_out { "first-out" } else { "" }>
                <th scope="row">{name}</th> {genes.first.iter().enumerate().map(gene).collect_view()}
            </tr>
        }
    };
    let heading = |&heading: &u32| view! { <th scope="col">{heading}</th> };
    view! {
        <table class="genes">
            <thead><tr><th scope="col">{corner}</th> {headings.iter().map(heading).collect_view()}</tr></thead>
            <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn corner(search: Search) -> &'static str {
    match search {
        Search::Iabc => "Container",
        Search::Iga => "Gene",
    }
}

pub fn population(search: Search, headings: Vec<u32>, generation: Memo<Generation>) -> AnyView {
    let table = move || {
        let generation = generation.read();
        let mut sorted: Vec<_> = generation.population.iter().collect();
        sorted.sort_by_key(|individual| (individual.cost.is_none(), individual.cost));
        let rows = sorted.into_iter().map(|individual| GeneRow {
            name: search.cost_words(individual.cost),
            genes: &individual.genes,
            marked: &[],
            is_first_out: false,
        });
        genes_table(search, &headings, corner(search), rows.collect())
    };
    view! { <section class="card stack tight"><h3>"The population, best first"</h3> {table}</section> }.into_any()
}

pub fn view(search: Search, headings: Vec<u32>, generation: Memo<Generation>) -> AnyView {
    let example = move |operator: Operator, generation: &Generation| {
        let text = operator_text(operator);
        let operation = generation.operations.iter().find(|operation| operation.operator == operator);
        let table =
            operation.map(|Operation { before, after, marked, .. }| {
                let rows = before.iter().chain(after).zip(text.rows).enumerate().map(|(index, (genes, name))| {
                    GeneRow { name: (*name).into(), genes, marked, is_first_out: index == before.len() }
                });
                genes_table(search, &headings, corner(search), rows.collect())
            });
        let idle = || view! { <p class="muted idle">"It changed nothing in this generation."</p> }.into_any();
        view! {
            <section class="card stack tight">
                <h3>{text.title} " " <span class="hint">"Duan et al., " {text.source}</span></h3>
                <p>{text.what}</p>
                {table.unwrap_or_else(idle)}
            </section>
        }
    };
    let cards = move || {
        let generation = generation.read();
        if generation.number > 0 {
            return search.operators().map(|operator| example(operator, &generation)).into_any();
        }
        view! {
            <section class="card stack tight">
                <h3>"How a plan is written"</h3>
                {search.coding().map(|paragraph| view! { <p>{paragraph}</p> })}
                <p class="notice">"Press \"Next generation\" to see crossover, mutation and repair at work."</p>
            </section>
        }
        .into_any()
    };
    let key = match search {
        Search::Iabc => "Each gene is a container's stack, with its tier beneath.",
        Search::Iga => "Each gene is a bay, with its crane beneath.",
    };
    view! { {move || (generation.read().number > 0).then(|| view! { <p class="muted">{key}</p> })} {cards} }.into_any()
}
