package dev.permittable.acl.jpa.table.cluster;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.change.share.Drive;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import dev.permittable.acl.jpa.table.fault.Threads;
import dev.permittable.acl.jpa.table.fault.Worker;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;

/** What holds on every cluster. The load test comes last, since it takes a node away. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class ClusterContract {
  static final Setup SETUP =
      Blog.setup(
          Stream.concat(Stream.of(RetryingNodes.Receipt.class), Stream.of(Drive.classes()))
              .toArray(Class<?>[]::new));
  static final Subject ANN = Subject.of("oidc", "ann");
  private static final int OPERATIONS = Integer.getInteger("test.operations", 1600);

  Cluster cluster;
  private final Map<String, Unit> units = new ConcurrentHashMap<>();

  abstract Cluster start() throws IOException;

  @BeforeAll
  void startCluster() throws IOException {
    cluster = start();
    SETUP.start(cluster.writers().get(0)).close();
    Stream.concat(cluster.writers().stream(), cluster.readers().stream()).forEach(this::on);
  }

  @BeforeEach
  void emptyTables() {
    cluster.writers().get(0).clear();
  }

  @AfterAll
  void stopCluster() {
    units.values().forEach(Unit::close);
    if (cluster != null) {
      cluster.close();
    }
  }

  /** The application's node that talks to this one of the database. */
  Unit on(Database node) {
    return units.computeIfAbsent(node.url(), url -> SETUP.schemaAction("none").start(node));
  }

  /** A note that Ann may edit, as the reader has seen. */
  Note sharedNote(Unit reader) {
    Note note = new Note(1);
    note.getPermissions().allow(EDIT, ANN);
    on(cluster.writers().get(0)).persist(note);
    assertThat(annMayEdit(reader)).isTrue();
    return note;
  }

  static boolean annMayEdit(Unit reader) {
    return reader.call(
        em -> {
          Actor ann = Acl.of(em).as(ANN);
          boolean allowed = ann.can(EDIT, em.find(Note.class, 1L));
          assertThat(ann.query(EDIT, Note.class).getResultList()).hasSize(allowed ? 1 : 0);
          return allowed;
        });
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void underLoadNoAcknowledgedChangeIsLostOrUnseenWhenANodeDies() throws Exception {
    Worker.prepare(on(cluster.writers().get(0)));
    AtomicInteger done = new AtomicInteger();
    Map<String, Integer> retries = new ConcurrentHashMap<>();
    List<Worker> workers =
        IntStream.range(0, Threads.COUNT)
            .mapToObj(
                number -> new Worker(number, new RetryingNodes(number, cluster, this::on, retries)))
            .toList();
    long start = System.nanoTime();
    Threads.run(
        number -> {
          for (int step = 0; step < OPERATIONS / Threads.COUNT; step++) {
            workers.get(number).step();
            if (done.incrementAndGet() == OPERATIONS / 2) {
              assertThatCode(cluster::loseANode).doesNotThrowAnyException();
            }
          }
        });
    System.out.printf(
        "%s: %s operations in %d s; tried again after %s%n",
        getClass().getSimpleName(),
        done,
        TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start),
        retries);
    assertThat(retries).as("the loss of the node broke off some transaction").isNotEmpty();
    cluster.readers().forEach(node -> Worker.assertAllIsKept(workers, on(node), node));
  }
}
