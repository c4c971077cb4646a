import java.util.*;

/** A job as `script.ts` prepares it. It holds no secret. */
class Script {
  List<String> statements = List.of();
  /** Flink's configuration. */
  Map<String, String> config = Map.of();
  /** What is known of each connector, by its name. */
  Map<String, Connector> connectors = Map.of();

  /** The default is a connector of which nothing is known, and which therefore can do everything. */
  static class Connector {
    Set<String> roles = Set.of("source", "lookup", "sink");
    /** `inserts`, `upserts` or `changes`. */
    String emits = "inserts";
    /** `inserts`, `changesByKey` or `changes`. */
    String takes = "changes";
    /** A pattern for the keys that only DLI's version of it has. */
    String ownKeys = "";
  }

  Connector connector(String name) {
    return connectors.getOrDefault(name, new Connector());
  }
}
