package dev.permittable.acl.jpa.table.cluster;

import dev.permittable.acl.jpa.support.Database;
import java.io.IOException;
import java.util.List;

/** Database servers that the test starts on loopback, from the packages that are installed. */
interface Cluster extends AutoCloseable {
  /** The database through each running node that takes writes. */
  List<Database> writers();

  /** The database through each running node that answers checks. */
  List<Database> readers();

  /** Kills a node that takes writes, and does what an operator then would. */
  void loseANode() throws IOException;

  @Override
  void close();
}
