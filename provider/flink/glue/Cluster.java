import java.io.*;
import java.nio.file.Files;
import java.util.Map;
import org.apache.flink.api.common.restartstrategy.RestartStrategies;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.minicluster.*;
import org.apache.flink.streaming.api.graph.StreamGraph;

/** One local cluster for the life of the JVM, because starting it takes longer than a run. */
class Cluster {
  private static final String LOOPBACK = "127.0.0.1";
  /** A job's slots are freed a moment after its end, and the next job should not wait for that. */
  private static final int SLOTS = 4;

  private static MiniCluster cluster;

  static void execute(StreamGraph graph) throws Exception {
    if (cluster == null) cluster = start();
    graph.getExecutionConfig().setRestartStrategy(RestartStrategies.noRestart());
    cluster.executeJobBlocking(graph.getJobGraph());
  }

  private static MiniCluster start() throws Exception {
    var folder = Files.createTempDirectory("pulumi-dli-flink-").toFile();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(folder)));
    var config = Configuration.fromMap(Map.of(
        "rest.bind-port", "0",
        "web.submit.enable", "false",
        "taskmanager.memory.managed.size", "1g",
        // Nothing then goes through a socket, and `NoNetwork` can refuse every caller.
        "blob.offload.minsize", String.valueOf(Integer.MAX_VALUE),
        // A debugger or a laptop's sleep can stop the JVM for any time.
        "heartbeat.timeout", String.valueOf(Integer.MAX_VALUE),
        "akka.ask.timeout", "10 min"));
    for (var key : "io.tmp.dirs blob.storage.directory web.tmpdir process.working-dir".split(" ")) config.setString(key, folder.getPath());
    for (var key : "rest.address rest.bind-address jobmanager.bind-host taskmanager.bind-host taskmanager.host".split(" ")) config.setString(key, LOOPBACK);
    var started = new MiniCluster(new MiniClusterConfiguration.Builder()
        .setConfiguration(config).setCommonBindAddress(LOOPBACK).setNumSlotsPerTaskManager(SLOTS).build());
    started.start();
    return started;
  }

  /** Flink removes some of the files at the same time, so one that is gone is no error. */
  private static void remove(File file) {
    var children = file.listFiles();
    if (children != null) for (var child : children) remove(child);
    file.delete();
  }
}
