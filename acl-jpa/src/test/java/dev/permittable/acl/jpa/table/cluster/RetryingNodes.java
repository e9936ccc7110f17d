package dev.permittable.acl.jpa.table.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Unit;
import dev.permittable.acl.jpa.table.fault.Worker;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs one worker's transactions on any node, and again if the database fails them. Each change
 * counts up a receipt, which shows whether a commit that was never answered took place, and whether
 * one that was has been lost.
 */
final class RetryingNodes implements Worker.Nodes {
  private static final long PATIENCE = TimeUnit.MINUTES.toNanos(2);

  @Entity(name = "Receipt")
  static class Receipt {
    @Id int worker;
    long changes;
  }

  private final int worker;
  private final Cluster cluster;
  private final Function<Database, Unit> units;
  private final Map<String, Integer> retries;
  private final Random random;
  private long acknowledged;

  /**
   * @param retries counts the failures by their SQL state
   */
  RetryingNodes(
      int worker, Cluster cluster, Function<Database, Unit> units, Map<String, Integer> retries) {
    this.worker = worker;
    this.cluster = cluster;
    this.units = units;
    this.retries = retries;
    random = new Random(worker);
    Receipt receipt = new Receipt();
    receipt.worker = worker;
    units.apply(cluster.writers().get(0)).persist(receipt);
  }

  @Override
  public void step(Consumer<EntityManager> change, Consumer<EntityManager> check) {
    Database writer =
        run(
            cluster::writers,
            null,
            em -> {
              Receipt receipt = em.find(Receipt.class, worker);
              assertThat(receipt.changes)
                  .as("the committed changes")
                  .isBetween(acknowledged, acknowledged + 1);
              if (receipt.changes == acknowledged) {
                receipt.changes++;
                change.accept(em);
              }
            });
    acknowledged++;
    run(cluster::readers, writer, check);
  }

  private Database run(
      Supplier<List<Database>> nodes, Database except, Consumer<EntityManager> work) {
    long start = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      List<Database> others = nodes.get().stream().filter(node -> node != except).toList();
      Database node = others.get(random.nextInt(others.size()));
      try {
        units.apply(node).run(work);
        return node;
      } catch (RuntimeException failure) {
        SQLException cause = sqlCause(failure);
        if (cause == null || System.nanoTime() - start > PATIENCE) {
          throw failure;
        }
        retries.merge(String.valueOf(cause.getSQLState()), 1, Integer::sum);
        LockSupport.parkNanos(
            TimeUnit.MILLISECONDS.toNanos(Math.min(200, (long) attempt * attempt)));
      }
    }
  }

  static SQLException sqlCause(Throwable failure) {
    return failure == null || failure instanceof SQLException
        ? (SQLException) failure
        : sqlCause(failure.getCause());
  }
}
