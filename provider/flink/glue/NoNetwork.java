import java.security.Permission;
import java.util.Set;

/**
 * Keeps every connector from opening a connection or looking up a name. Only the parts of a local cluster may reach each
 * other, on loopback.
 */
@SuppressWarnings("removal")
class NoNetwork extends SecurityManager {
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "::1", "0:0:0:0:0:0:0:1");
  /** The port with which Java asks about looking up a name. */
  private static final int LOOK_UP = -1;

  /** The thread that is planning, for which even loopback is closed. */
  static volatile Thread planning;

  static void enforce() {
    System.setSecurityManager(new NoNetwork());
  }

  public void checkConnect(String host, int port) {
    var isAllowed = LOOPBACK.contains(host) && (port == LOOK_UP || Thread.currentThread() != planning);
    if (!isAllowed) throw new SecurityException("It would need the network.");
  }

  /** A local cluster listens on loopback whether it needs to or not, and would take a job from any user of the machine. */
  public void checkAccept(String host, int port) {
    throw new SecurityException("It takes no connection.");
  }

  public void checkConnect(String host, int port, Object context) { checkConnect(host, port); }
  public void checkPermission(Permission permission) {}
  public void checkPermission(Permission permission, Object context) {}
}
