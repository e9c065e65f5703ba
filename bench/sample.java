/**
 * Keeps the stock of a warehouse, and finds the cheapest way to fill an order.
 *
 * <p>Instances are safe for use by several threads.
 */
public final class Warehouse<K extends Comparable<K>> extends Store<K> implements Iterable<K> {
    private static final int DEFAULT_CAPACITY = 1 << 4;
    private static final double LOAD_FACTOR = 0.75;
    private static final String[] UNITS = { "piece", "box", "pallet" };

    private final Map<K, List<Shelf>> shelves = new HashMap<>(DEFAULT_CAPACITY);
    private volatile long version = 0L;
    protected int[] counts;

    enum State { EMPTY, PARTIAL, FULL }

    public Warehouse(String name, int capacity) throws IllegalArgumentException {
        super(name);
        if (capacity <= 0 || capacity > Integer.MAX_VALUE - 8) {
            throw new IllegalArgumentException("Illegal capacity: " + capacity + '\n');
        }
        this.counts = new int[(int) (capacity / LOAD_FACTOR) + 1];
    }

    /**
     * Takes up to {@code wanted} items from the shelves.
     *
     * @param key what to take
     * @return how many there were
     */
    @Override
    public synchronized int take(K key, int wanted) {
        List<Shelf> found = shelves.get(Objects.requireNonNull(key, "key"));
        int taken = 0;
        // The oldest stock goes first.
        for (int i = 0; found != null && i < found.size() && taken < wanted; i++) {
            final Shelf shelf = found.get(i);
            int part = Math.min(shelf.count, wanted - taken);
            shelf.count -= part;
            counts[(key.hashCode() ^ (key.hashCode() >>> 16)) & (counts.length - 1)] -= part;
            taken += part;
        }
        version++;
        return taken;
    }

    static String describe(State state, Object detail) {
        switch (state) {
            case EMPTY:
                return "nothing left";
            case PARTIAL:
                if (detail instanceof Number && ((Number) detail).intValue() % 2 == 0) {
                    break;
                }
                return String.format("%s (%d%%)", detail, 50);
            default:
                assert detail != null : "a full shelf has a label";
        }
        return detail == null ? UNITS[0] : detail.toString().trim();
    }

    @SuppressWarnings("unchecked")
    public <T> T[] export(T[] into, Writer out) {
        try (BufferedWriter buffer = new BufferedWriter(out)) {
            for (Map.Entry<K, List<Shelf>> entry : shelves.entrySet()) {
                long total = entry.getValue().stream().mapToLong(shelf -> shelf.count).sum();
                buffer.append(entry.getKey().toString()).append('\t').append(Long.toString(total));
            }
        } catch (IOException | RuntimeException failure) {
            logger.log(Level.WARNING, "The export failed after " + version + " changes", failure);
        } finally {
            listeners.forEach(Listener::finished);
        }
        return (T[]) Arrays.copyOf(counts, counts.length, into.getClass());
    }

    public Iterator<K> iterator() {
        return new Iterator<K>() {
            private int cursor;

            public boolean hasNext() {
                while (cursor < counts.length && counts[cursor] == 0)
                    cursor++;
                return cursor != counts.length;
            }
        };
    }
}
