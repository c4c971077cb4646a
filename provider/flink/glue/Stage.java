import java.lang.reflect.Proxy;
import java.util.*;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.runtime.state.memory.MemoryStateBackend;
import org.apache.flink.streaming.api.graph.*;
import org.apache.flink.streaming.api.operators.*;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.tasks.*;
import org.apache.flink.util.InstantiationUtil;

/** One of Flink's operators under the `Conductor`. It hands what it emits straight to the next ones. */
@SuppressWarnings({"deprecation", "rawtypes", "unchecked"})
class Stage {
  /** `input` is 1 or 2 for an operator with two, and else 0. */
  private record Link(Stage from, Stage to, int input, boolean isChained) {}

  final StreamOperatorFactory factory;
  private final StreamTask<?, ?> task;
  private final StreamConfig config;
  private final TypeSerializer<Object> serializer;
  private final List<Link> inputs = new ArrayList<>();
  private final List<Link> outputs = new ArrayList<>();
  private final long[] received = {Long.MIN_VALUE, Long.MIN_VALUE, Long.MIN_VALUE};
  private long emitted = Long.MIN_VALUE;
  /** A source has none, since the conductor takes its place. */
  private StreamOperator operator;

  Stage(StreamTask<?, ?> task, StreamConfig config) {
    this.task = task;
    this.config = config;
    factory = config.getStreamOperatorFactory(loader());
    serializer = config.getTypeSerializerOut(loader());
  }

  void connect(Map<Integer, Stage> stages) {
    for (var isChained : List.of(true, false)) {
      for (var edge : isChained ? config.getChainedOutputs(loader()) : config.getNonChainedOutputs(loader())) {
        var link = new Link(this, stages.get(edge.getTargetId()), edge.getTypeNumber(), isChained);
        outputs.add(link);
        link.to.inputs.add(link);
      }
    }
  }

  void open(ProcessingTimeService clock) throws Exception {
    if (inputs.isEmpty()) return;
    // The interface has other methods in each version of Flink.
    var output = (Output) Proxy.newProxyInstance(Output.class.getClassLoader(), new Class[] {Output.class}, (self, method, args) -> {
      if (method.getName().equals("collect")) emit((StreamRecord) args[0]);
      if (method.getName().equals("emitWatermark")) emitWatermark(((Watermark) args[0]).getTimestamp());
      return null;
    });
    if (factory instanceof ProcessingTimeServiceAware aware) aware.setProcessingTimeService(clock);
    operator = factory.createStreamOperator(new StreamOperatorParameters<>(task, config, output, () -> clock, null));
    // State expires by the same clock. By the machine's, a result would depend on its speed.
    operator.initializeState(new StreamTaskStateInitializerImpl(
        task.getEnvironment(), new MemoryStateBackend(), clock::getCurrentProcessingTime, InternalTimeServiceManagerImpl::create));
    operator.open();
  }

  /** Between tasks a row is serialised, and an operator that compares rows relies on the form that this gives them. */
  void emit(StreamRecord record) throws Exception {
    for (var link : outputs) {
      var row = link.isChained ? serializer.copy(record.getValue())
          : InstantiationUtil.deserializeFromByteArray(serializer, InstantiationUtil.serializeToByteArray(serializer, record.getValue()));
      link.to.take(link.input, record.copy(row));
    }
  }

  void emitWatermark(long time) throws Exception {
    emitted = Math.max(emitted, time);
    for (var link : outputs) link.to.advance(link.input);
  }

  /** How far the WATERMARK clause of the table that this scans has come. */
  long assignedWatermark() {
    if (operator != null && operator.getClass().getSimpleName().equals("WatermarkAssignerOperator")) return emitted;
    return outputs.stream().filter(link -> link.to.inputs.size() == 1).mapToLong(link -> link.to.assignedWatermark()).max().orElse(Long.MIN_VALUE);
  }

  /** Frees the operator's state and memory. Flink 1.12 has a method of its own for that. */
  void dispose() {
    if (operator == null) return;
    try {
      var older = Arrays.stream(StreamOperator.class.getMethods()).filter(method -> method.getName().equals("dispose")).findAny();
      if (older.isPresent()) older.get().invoke(operator);
      else operator.close();
    } catch (Exception error) {
      // An operator that has failed may fail again here, and the first failure is the one to report.
    }
  }

  private void take(int input, StreamRecord record) throws Exception {
    if (input == 2) operator.setKeyContextElement2(record);
    else operator.setKeyContextElement1(record);
    if (operator instanceof OneInputStreamOperator one) one.processElement(record);
    else if (input == 1) ((TwoInputStreamOperator) operator).processElement1(record);
    else ((TwoInputStreamOperator) operator).processElement2(record);
  }

  /** A union has several links to one input, and the slowest counts. */
  private void advance(int input) throws Exception {
    var time = inputs.stream().filter(link -> link.input == input).mapToLong(link -> link.from.emitted).min().orElseThrow();
    if (time <= received[input]) return;
    received[input] = time;
    lookForFinishedWindows();
    if (operator instanceof OneInputStreamOperator one) one.processWatermark(new Watermark(time));
    else if (input == 1) ((TwoInputStreamOperator) operator).processWatermark1(new Watermark(time));
    else ((TwoInputStreamOperator) operator).processWatermark2(new Watermark(time));
  }

  /**
   * Flink 1.15 buffers the rows of a window, and expects its end at a multiple of its size. If a time zone or an offset
   * has shifted it, only a checkpoint saves those rows. A run has none, so the operator has to look at every watermark.
   */
  private void lookForFinishedWindows() throws Exception {
    var kind = operator.getClass().getSimpleName();
    if (kind.equals("LocalSlicingWindowAggOperator")) FieldUtils.writeField(operator, "nextTriggerWatermark", Long.MIN_VALUE, true);
    if (!kind.equals("SlicingWindowOperator")) return;
    var processor = FieldUtils.readField(operator, "windowProcessor", true);
    var next = FieldUtils.getField(processor.getClass(), "nextTriggerProgress", true);
    if (next != null) next.setLong(processor, Long.MIN_VALUE);
  }

  private ClassLoader loader() {
    return task.getEnvironment().getUserCodeClassLoader().asClassLoader();
  }
}
