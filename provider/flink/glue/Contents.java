import java.util.*;
import org.apache.flink.types.RowKind;

/** What a table holds after a series of changes. With a key, that is the last row of each key. */
class Contents<T> {
  private static final int MOST_ROWS = 500_000;

  private final List<Integer> key;
  private final Map<List<?>, Deque<T>> rows = new LinkedHashMap<>();
  private int size;

  Contents(List<Integer> key) { this.key = key; }

  /** `values` are the row's, in their plain form. */
  synchronized void apply(RowKind kind, List<?> values, T row) {
    List<?> identity = key.isEmpty() ? values : key.stream().map(values::get).toList();
    var same = rows.computeIfAbsent(identity, any -> new ArrayDeque<>(1));
    var adds = kind == RowKind.INSERT || kind == RowKind.UPDATE_AFTER;
    if ((!adds || !key.isEmpty()) && same.poll() != null) size--;
    if (adds && same.add(row) && ++size > MOST_ROWS) {
      throw new IllegalStateException("A sink holds more than " + MOST_ROWS + " rows. Give the job fewer rows.");
    }
    if (same.isEmpty()) rows.remove(identity);
  }

  synchronized List<T> rows() {
    return rows.values().stream().flatMap(Deque::stream).toList();
  }
}
