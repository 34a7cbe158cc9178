//! Reads the research literature's instance files. Stacks are listed from the ground up, and the least leaves first.

use std::collections::BTreeMap;

use super::log::Log;
use crate::files::block_as_read::BlockAsRead;
use crate::files::{InputError, Setting};
use crate::model::yard::{Bay, BayContent, Clearance, Layout, Segregation, limits};
use crate::present::notes::{BenchmarkFault, FileNote, FilePlace, InstancePart};

/// A bay's stacks of priorities.
type StackOrders = Vec<Vec<u32>>;

struct Instance {
    bays: BTreeMap<u32, StackOrders>,
    tiers: Option<usize>,
    /// As the file states it.
    containers: Option<u32>,
}

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

/// `None` if the text is in none of these formats.
pub(super) fn read(
    name: &str,
    text: &str,
    tiers: Option<usize>,
    log: &mut Log,
) -> Option<Result<BlockAsRead, InputError>> {
    let lines = (1..).zip(text.lines()).map(|(number, text)| Line { number, text: text.trim() });
    let lines = lines.filter(|line| !line.text.is_empty() && !line.text.starts_with('#'));
    let (first, second) = (lines.clone().next()?, lines.clone().nth(1)?);
    let counts_itself = |at: usize, each: usize| {
        second.figures().is_ok_and(|row| {
            row.get(at).is_some_and(|&height| row.len() - at - 1 == (height as usize).saturating_mul(each))
        })
    };
    let after_name = first.text.split_once(char::is_whitespace).map(|(_, text)| Line { text, ..first }.figures());
    let instance = match (first.figures().as_deref(), after_name.and_then(Result::ok).as_deref()) {
        (Ok(&[stacks, containers]), _) if counts_itself(0, 1) || stacks as usize <= limits::STACKS => {
            counted(stacks, None, containers, lines.skip(1))
        }
        (Ok(&[stacks, tiers, containers]), _) if counts_itself(0, 1) && containers > tiers => {
            counted(stacks, Some(tiers), containers, lines.skip(1))
        }
        (_, Some(&[_, stacks, tiers, containers, _])) if counts_itself(2, 2) => {
            lee_block(stacks, tiers, containers, lines.skip(1))
        }
        _ if lines
            .clone()
            .take(30)
            .any(|line| line.labelled().is_some_and(|(label, _)| stack_number(&label).is_some())) =>
        {
            labelled(lines)
        }
        _ => return None,
    };
    Some(instance.and_then(|instance| instance.into_block_as_read(name, tiers, log)))
}

impl Line<'_> {
    fn fault(self, cause: BenchmarkFault) -> InputError {
        InputError::new(cause).at(FilePlace::Line(self.number))
    }

    /// Stops one past what the longest valid line holds.
    fn figures(self) -> Result<Vec<u32>, InputError> {
        let figure = |word: &str| {
            let figure = word.parse().ok().filter(|&figure| figure < u32::MAX);
            figure.ok_or_else(|| self.fault(BenchmarkFault::NotWhole(word.into())))
        };
        self.text.split_whitespace().take(2 * limits::TIERS + 4).map(figure).collect()
    }

    fn labelled(self) -> Option<(String, Self)> {
        let (label, text) = self.text.split_once(':')?;
        Some((label.trim().to_lowercase(), Self { text, ..self }))
    }

    fn check_limit(self, count: usize, most: usize, what: InstancePart) -> Result<(), InputError> {
        match count <= most {
            true => Ok(()),
            false => Err(self.fault(BenchmarkFault::PastLimit { most, what })),
        }
    }

    /// A height, and then `each` figures for every container, of which the last is its priority.
    fn stack(self, figures: &[u32], each: usize) -> Result<Vec<u32>, InputError> {
        let (&height, rest) = figures.split_first().unwrap_or((&1, &[]));
        self.check_limit(height as usize, limits::TIERS, InstancePart::Tiers)?;
        if rest.len() != height as usize * each {
            return Err(self.fault(BenchmarkFault::WrongHeight { height, figures: rest.len() }));
        }
        Ok(rest.iter().copied().skip(each - 1).step_by(each).collect())
    }
}

fn stack_number(label: &str) -> Option<u32> {
    label.strip_prefix("stack")?.trim().parse().ok()
}

fn miscount(what: InstancePart, stated: u32, found: usize) -> Result<(), InputError> {
    let cause = BenchmarkFault::Miscount { what, stated, found };
    if stated as usize == found { Ok(()) } else { Err(InputError::new(cause)) }
}

/// Caserta and Voss; Bortfeldt and Forster: `STACKS CONTAINERS`, then `HEIGHT p1 p2 ...` for each stack.
fn counted<'a>(
    width: u32,
    tiers: Option<u32>,
    containers: u32,
    lines: impl Iterator<Item = Line<'a>>,
) -> Result<Instance, InputError> {
    let mut stacks = StackOrders::new();
    for line in lines {
        line.check_limit(stacks.len() + 1, limits::STACKS, InstancePart::Stacks)?;
        stacks.push(line.stack(&line.figures()?, 1)?);
    }
    miscount(InstancePart::Stacks, width, stacks.len())?;
    Ok(Instance { bays: [(1, stacks)].into(), tiers: tiers.map(|tiers| tiers as usize), containers: Some(containers) })
}

/// Lee and Chao; Expósito-Izquierdo et al.: `Height : 5` or `Tiers: 5`, then `Stack 1 : p1 p2 ...` for each stack.
fn labelled<'a>(lines: impl Iterator<Item = Line<'a>>) -> Result<Instance, InputError> {
    let (mut width, mut tiers, mut containers) = (None, None, None);
    let mut bays = 1;
    let mut stacks = StackOrders::new();
    let mut last_number: Option<u32> = None;
    for line in lines {
        let Some((label, rest)) = line.labelled() else {
            if last_number.is_none() {
                continue;
            }
            return Err(line.fault(BenchmarkFault::NoLabel));
        };
        match (label.as_str(), stack_number(&label)) {
            (_, Some(number)) => {
                if last_number
                    .replace(number)
                    .map_or(number > 1, |last| number != last + 1 && (bays == 1 || number > 1))
                {
                    return Err(line.fault(BenchmarkFault::OutOfTurn(number)));
                }
                line.check_limit(stacks.len() / bays + 1, limits::STACKS, InstancePart::Stacks)?;
                stacks.push(rest.figures()?);
                line.check_limit(stacks[stacks.len() - 1].len(), limits::TIERS, InstancePart::Tiers)?;
            }
            ("width" | "stacks", _) => width = rest.figures()?.first().copied(),
            ("height" | "tiers", _) => tiers = rest.figures()?.first().map(|&tiers| tiers as usize),
            ("bays", _) => {
                bays = rest.figures()?.first().map_or(1, |&bays| bays.max(1) as usize);
                line.check_limit(bays, limits::BAYS, InstancePart::Bays)?;
            }
            ("containers", _) => containers = rest.figures()?.first().copied(),
            _ => {}
        }
    }
    // Some files count the stacks of one bay, and some those of all.
    let counts_one_bay = |width: &u32| (*width as usize).checked_mul(bays) == Some(stacks.len());
    width
        .filter(|width| !counts_one_bay(width))
        .map_or(Ok(()), |width| miscount(InstancePart::Stacks, width, stacks.len()))?;
    if !stacks.len().is_multiple_of(bays) {
        return Err(InputError::new(BenchmarkFault::UnevenBays { stacks: stacks.len(), bays }));
    }
    let bays = (1..).zip(stacks.chunks((stacks.len() / bays).max(1)).map(<[_]>::to_vec)).collect();
    Ok(Instance { bays, tiers, containers })
}

/// Lee and Lee: `NAME BAYS STACKS TIERS CONTAINERS PRIORITIES`, then `BAY STACK HEIGHT` and a pair for each container.
fn lee_block<'a>(
    width: u32,
    tiers: u32,
    containers: u32,
    lines: impl Iterator<Item = Line<'a>>,
) -> Result<Instance, InputError> {
    let mut bays: BTreeMap<u32, StackOrders> = BTreeMap::new();
    for line in lines {
        line.check_limit(width as usize, limits::STACKS, InstancePart::Stacks)?;
        let figures = line.figures()?;
        let [bay, number, stack @ ..] = figures.as_slice() else {
            return Err(line.fault(BenchmarkFault::NoBayAndStack));
        };
        let stacks = bays.entry(*bay).or_insert_with(|| vec![Vec::new(); width as usize]);
        match stacks.get_mut((*number as usize).wrapping_sub(1)).filter(|stack| stack.is_empty()) {
            Some(free) => *free = line.stack(stack, 2)?,
            None => return Err(line.fault(BenchmarkFault::WrongStack { bay: *bay, stack: *number, width })),
        }
        line.check_limit(bays.len(), limits::BAYS, InstancePart::Bays)?;
    }
    Ok(Instance { bays, tiers: Some(tiers as usize), containers: Some(containers) })
}

impl Instance {
    fn stacks(&self) -> impl Iterator<Item = &Vec<u32>> {
        self.bays.values().flatten()
    }

    fn into_block_as_read(
        mut self,
        name: &str,
        tiers: Option<usize>,
        log: &mut Log,
    ) -> Result<BlockAsRead, InputError> {
        let found = self.stacks().map(Vec::len).sum();
        self.containers.map_or(Ok(()), |stated| miscount(InstancePart::Containers, stated, found))?;
        let max_tiers = tiers.or(self.tiers).unwrap_or_else(|| self.customary_tiers(name, log));
        if self.stacks().flatten().any(|&priority| priority == 0) {
            self.bays.values_mut().flatten().flatten().for_each(|priority| *priority += 1);
            log.note(FileNote::PrioritiesFromZero);
        }
        log.note(FileNote::Benchmark);
        let bay = |(&number, stacks): (&u32, &StackOrders)| Bay {
            number,
            content: BayContent::from(Layout::from_orders(stacks)),
        };
        Ok(BlockAsRead {
            name: name.into(),
            bays: self.bays.iter().map(bay).collect(),
            stacks: self.bays.values().map(Vec::len).max(),
            max_tiers: Some(max_tiers),
            segregation: Some(Segregation::None),
            clearance: Some(Clearance::None),
            ..BlockAsRead::default()
        })
    }

    fn customary_tiers(&self, name: &str, log: &mut Log) -> usize {
        let highest = self.stacks().map(Vec::len).max().unwrap_or(0);
        let lower_name = name.to_lowercase();
        let figures = lower_name.split_once("cpmp_").map(|(_, rest)| rest.split('_').map(str::parse::<usize>));
        if let Some(mut figures) = figures
            && figures.next() == Some(Ok(self.stacks().count()))
            && let Some(Ok(tiers)) = figures.next()
        {
            log.note(FileNote::HeightFromName { tiers });
            return tiers;
        }
        let tiers = (highest + 2).min(limits::TIERS);
        let note = FileNote::HeightByCustom { tiers };
        // Stacks of equal height mark Caserta and Voss's instances, whose custom this is.
        match self.stacks().all(|stack| stack.len() == highest) {
            true => log.note(note),
            false => log.guess(Some(Setting::MaxTiers), note),
        }
        tiers
    }
}
