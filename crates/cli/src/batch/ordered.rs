use std::sync::{Mutex, mpsc};

/// How many results each thread may run ahead of the slowest file. It bounds memory however many files there are.
const LOOKAHEAD: usize = 16;

/// Maps items on several threads, and hands the results to `take` in the items' order until it returns false.
pub(super) fn for_each<T, R: Send>(
    items: impl Iterator<Item = T> + Send,
    threads: usize,
    work: impl Fn(T) -> R + Sync,
    mut take: impl FnMut(R) -> bool,
) {
    if threads == 1 {
        items.map(work).all(take);
        return;
    }
    let threads = threads.min(1024);
    let (queue, turns) = mpsc::sync_channel(threads * LOOKAHEAD);
    let source = Mutex::new(Some((items, queue)));
    // An item takes its place in the queue under the same lock that gave it out, so the queue is in input order.
    let next = || {
        let mut source = source.lock().ok()?;
        let (slot, turn) = mpsc::sync_channel(1);
        let item = source.as_mut().and_then(|(items, queue)| items.next().filter(|_| queue.send(turn).is_ok()));
        if item.is_none() {
            *source = None;
        }
        Some((item?, slot))
    };
    std::thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                while let Some((item, slot)) = next() {
                    // Nobody is waiting once `take` has said to stop.
                    let _ = slot.send(work(item));
                }
            });
        }
        turns.into_iter().filter_map(|turn| turn.recv().ok()).all(&mut take);
    });
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    #[test]
    fn results_keep_their_order() {
        let mut seen = Vec::new();
        super::for_each(
            0..500,
            4,
            |item| item * 2,
            |result| {
                seen.push(result);
                true
            },
        );
        assert_eq!(seen, (0..500).map(|item| item * 2).collect::<Vec<_>>());
    }

    #[test]
    fn an_endless_input_stops_with_its_reader() {
        let started = AtomicUsize::new(0);
        super::for_each(0.., 2, |item: usize| (started.fetch_add(1, Ordering::Relaxed), item).1, |item| item < 10);
        assert!(started.into_inner() <= 11 + 2 * super::LOOKAHEAD + 2);
    }
}
