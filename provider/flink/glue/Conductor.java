import java.time.Instant;
import java.util.*;
import org.apache.flink.api.common.io.GenericInputFormat;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.*;
import org.apache.flink.streaming.api.operators.*;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.tasks.TestProcessingTimeService;

/**
 * Runs all operators of a streaming job in one task, and feeds them one row at a time. As tasks of their own they would
 * race, and which row is late, or is the last of its key, would change from run to run.
 */
class Conductor extends AbstractStreamOperator<Integer> implements OneInputStreamOperator<Integer, Integer> {
  private static final long START = Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

  /** The configuration of each operator by its id, as Flink has prepared it for the tasks. */
  private static volatile SortedMap<Integer, StreamConfig> configs;

  /** As with Flink's real clock, a timer fires once its millisecond is over. */
  private static class Clock extends TestProcessingTimeService {
    void pass(long millisecond) throws Exception { setCurrentTime(millisecond); }
    public long getCurrentProcessingTime() { return super.getCurrentProcessingTime() + 1; }
  }

  /** One table, and the operators that scan it. */
  private static class Feed {
    final Map<Stage, MemorySource> scans = new LinkedHashMap<>();
    Iterator<MemorySource.Change> changes;

    long watermark() { return scans.keySet().stream().mapToLong(Stage::assignedWatermark).max().orElseThrow(); }
    boolean hasEventTime() { return !scans.values().iterator().next().imitation.use().schema().getWatermarkSpecs().isEmpty(); }
  }

  /** A job that runs the given one. */
  static StreamGraph around(StreamGraph graph) {
    configs = new TreeMap<>();
    for (var vertex : graph.getJobGraph().getVertices()) {
      configs.putAll(new StreamConfig(vertex.getConfiguration()).getTransitiveChainedTaskConfigsWithSelf(Conductor.class.getClassLoader()));
    }
    var host = new StreamExecutionEnvironment().setParallelism(1);
    // Without an interval, a watermark follows each row that moves it.
    host.getConfig().setAutoWatermarkInterval(0);
    host.fromElements(0).transform("rows", Types.INT, new Conductor());
    return host.getStreamGraph();
  }

  Conductor() { setChainingStrategy(ChainingStrategy.ALWAYS); }

  public void processElement(StreamRecord<Integer> signal) throws Exception {
    var clock = new Clock();
    clock.pass(START - 1);
    var stages = new TreeMap<Integer, Stage>();
    configs.forEach((id, config) -> stages.put(id, new Stage(getContainingTask(), config)));
    try {
      for (var stage : stages.values()) stage.connect(stages);
      for (var stage : stages.descendingMap().values()) stage.open(clock);
      play(stages.values(), clock);
    } finally {
      for (var stage : stages.values()) stage.dispose();
    }
  }

  private void play(Collection<Stage> stages, Clock clock) throws Exception {
    var feeds = new LinkedHashMap<Run.Table, Feed>();
    for (var input : Run.current.inputs) feeds.put(input.table(), new Feed());
    for (var stage : stages) {
      if (stage.factory instanceof InputFormatOperatorFactory<?> values) playValues((GenericInputFormat<?>) (Object) values.getInputFormat(), stage);
      else if (stage.factory instanceof UdfStreamOperatorFactory<?> udf && udf.getUserFunction() instanceof MemorySource.Scan scan) {
        var source = Run.current.sources.get(scan.source());
        var feed = feeds.get(Run.Table.of(source.imitation.use()));
        feed.scans.put(stage, source);
        feed.changes = source.changes.iterator();
      }
    }

    var open = new ArrayList<>(feeds.values().stream().filter(feed -> !feed.scans.isEmpty()).toList());
    open.sort(Comparator.comparing(Feed::hasEventTime));
    while (!open.isEmpty()) {
      // The table that is furthest behind decides the watermark of a join or a union, so its own decides what is late.
      var feed = Collections.min(open, Comparator.comparingLong(Feed::watermark));
      if (feed.changes.hasNext()) {
        var change = feed.changes.next();
        for (var scan : feed.scans.entrySet()) scan.getKey().emit(new StreamRecord<>(scan.getValue().rowOf(change)));
        clock.pass(clock.getCurrentProcessingTime());
      } else {
        for (var scan : feed.scans.keySet()) scan.emitWatermark(Long.MAX_VALUE);
        open.remove(feed);
      }
    }
    // This closes the windows in processing time.
    for (var due = clock.getActiveTimerTimestamps(); !due.isEmpty(); due = clock.getActiveTimerTimestamps()) {
      clock.pass(Math.max(clock.getCurrentProcessingTime(), Collections.min(due)));
    }
  }

  /** The rows of a VALUES clause. */
  private void playValues(GenericInputFormat<?> values, Stage stage) throws Exception {
    values.setRuntimeContext(getRuntimeContext());
    values.open(values.createInputSplits(1)[0]);
    while (!values.reachedEnd()) stage.emit(new StreamRecord<>(values.nextRecord(null)));
    stage.emitWatermark(Long.MAX_VALUE);
  }
}
