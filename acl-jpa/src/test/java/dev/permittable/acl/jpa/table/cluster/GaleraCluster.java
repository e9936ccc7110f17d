package dev.permittable.acl.jpa.table.cluster;

import dev.permittable.acl.jpa.support.Changelog;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.LocalServers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Three MariaDB nodes under Galera, each of which takes writes. */
final class GaleraCluster implements Cluster {
  private static final int NODES = 3;

  private final LocalServers servers = new LocalServers().ownedBy("mysql");
  private final List<Process> processes = new ArrayList<>();
  private final List<Database> running = new CopyOnWriteArrayList<>();

  GaleraCluster() throws IOException {
    servers.run(
        "mariadb-install-db",
        "--no-defaults",
        "--datadir=" + folder("node0"),
        "--tmpdir=" + servers.folder(),
        "--auth-root-authentication-method=normal",
        "--skip-test-db");

    List<String> peers = new ArrayList<>();
    List<String> urls = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      String own = "127.0.0.1:" + LocalServers.freePort();
      servers.run("mkdir", "-p", "node" + node);
      urls.add(start(folder("node" + node), own, peers));
      peers.add(own);
    }
    Database database = Database.empty(Engine.MARIADB, urls.get(0));
    Changelog.shipped().update(database);
    for (String url : urls) {
      // A query waits until the node has caught up, and connecting to the new database would not.
      LocalServers.answers(url);
      running.add(database.through(url));
    }
  }

  private Path folder(String name) {
    return servers.folder().resolve(name);
  }

  private String start(Path folder, String own, List<String> peers) throws IOException {

    int port = LocalServers.freePort();
    String url = "jdbc:mariadb://127.0.0.1:" + port + "/?user=root&connectTimeout=2000";
    processes.add(
        servers.start(
            url,
            List.of(
                "/usr/sbin/mariadbd",
                "--no-defaults",
                "--datadir=" + folder,
                "--tmpdir=" + folder,
                "--socket=" + folder.resolve("socket"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--binlog-format=row",
                "--innodb-autoinc-lock-mode=2",
                "--innodb-flush-log-at-trx-commit=0",
                "--wsrep-on",
                "--wsrep-provider=/usr/lib/galera/libgalera_smm.so",
                "--wsrep-cluster-address=gcomm://" + String.join(",", peers),
                "--wsrep-node-address=" + own,
                "--wsrep-provider-options=gmcast.listen_addr=tcp://%s;gcache.size=32M;ist.recv_addr=127.0.0.1:%d"
                    .formatted(own, LocalServers.freePort()),
                "--wsrep-sst-receive-address=127.0.0.1:" + LocalServers.freePort(),
                "--wsrep-sync-wait=7")));
    return url;
  }

  @Override
  public List<Database> writers() {
    return List.copyOf(running);
  }

  @Override
  public List<Database> readers() {
    return writers();
  }

  @Override
  public void loseANode() {
    LocalServers.kill(processes.get(0));
    running.remove(0);
  }

  @Override
  public void close() {
    servers.close();
  }
}
