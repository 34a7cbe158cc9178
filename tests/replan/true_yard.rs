//! The yard as it really is. It shares no code with the product, and knows only containers' numbers and slots' codes.

use std::collections::BTreeMap;

use rand::RngExt;
use rand::rngs::Xoshiro256PlusPlus;

pub const STACKS: [&str; 4] = ["A", "B", "C", "D"];
pub const TIERS: usize = 4;

/// By a code with no tier, such as `1A-03-B`. A bay's lane is `1A-03-lane`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TrueYard(pub BTreeMap<String, Vec<String>>);

pub fn number(serial: usize) -> String {
    format!("TSTU{serial:07}")
}

/// `1A-03` of `1A-03-B-2`.
pub fn bay_of(code: &str) -> &str {
    &code[..5]
}

impl TrueYard {
    pub fn random(blocks: usize, bays: usize, rng: &mut Xoshiro256PlusPlus) -> Self {
        let (mut yard, mut serials) = (Self::default(), 1..);
        for (block, bay) in (1..=blocks).flat_map(|block| (1..=bays).map(move |bay| (block, bay))) {
            for (stack, highest) in STACKS.into_iter().zip([4, 3, 4, 2]) {
                let containers = serials.by_ref().take(rng.random_range(1..=highest)).map(number);
                yard.0.insert(format!("{block}A-{bay:02}-{stack}"), containers.collect());
            }
        }
        yard
    }

    /// Each container's code. Those in a lane have none.
    pub fn slots(&self) -> BTreeMap<String, String> {
        let stacks = self.0.iter().filter(|(stack, _)| !stack.ends_with("lane"));
        stacks
            .flat_map(|(stack, ids)| (1..).zip(ids).map(move |(tier, id)| (id.clone(), format!("{stack}-{tier}"))))
            .collect()
    }

    pub fn has_empty_lanes(&self) -> bool {
        self.0.iter().all(|(stack, ids)| !stack.ends_with("lane") || ids.is_empty())
    }

    /// The next free slot of each stack but the one that this code is in.
    pub fn free_slots(&self, but: &str) -> Vec<String> {
        let has_room = |(stack, ids): &(&String, &Vec<String>)| {
            ids.len() < TIERS && !stack.ends_with("lane") && !but.starts_with(*stack)
        };
        self.0.iter().filter(has_room).map(|(stack, ids)| format!("{stack}-{}", ids.len() + 1)).collect()
    }

    /// Panics unless a crane could do it. `bay` is where the lane is.
    pub fn carry(&mut self, id: &str, bay: &str, from: &str, to: &str) {
        let place = |code: &str| match code.rsplit_once('-') {
            Some((stack, tier)) => (stack.to_owned(), Some(tier.parse::<usize>().unwrap())),
            None => (format!("{bay}-{code}"), None),
        };
        let (stack, tier) = place(from);
        let source = self.0.get_mut(&stack).unwrap();
        assert!(tier.is_none_or(|tier| tier == source.len()), "{id} from {from}");
        assert_eq!(source.pop().as_deref(), Some(id), "from {from}");
        if to != "away" {
            let (stack, tier) = place(to);
            let target = self.0.entry(stack).or_default();
            target.push(id.into());
            assert!(target.len() <= TIERS && tier.is_none_or(|tier| tier == target.len()), "{id} to {to}");
        }
    }

    /// With its rows in no order.
    pub fn inventory(&self, rng: &mut Xoshiro256PlusPlus) -> String {
        let row = |(id, code): (String, String)| {
            let serial: usize = id[4..].parse().unwrap();
            let row = format!("{id},{code},22G1,{},{}\n", ["DEHAM", "SGSIN"][serial % 2], 10_000 + 300 * (serial % 7));
            (rng.random::<u32>(), row)
        };
        let rows: BTreeMap<u32, String> = self.slots().into_iter().map(row).collect();
        format!("Container,Position,Type,POD,Weight (kg)\n{}", String::from_iter(rows.into_values()))
    }

    pub fn blocking(&self, list: &[String]) -> usize {
        let rank = |id: &String| list.iter().position(|listed| listed == id).unwrap_or(usize::MAX);
        let in_stack = |ids: &Vec<String>| {
            (0..ids.len()).filter(|&tier| ids[..tier].iter().any(|low| rank(low) < rank(&ids[tier]))).count()
        };
        self.0.values().map(in_stack).sum()
    }
}
