package dev.permittable.bench;

import static jakarta.persistence.FetchType.LAZY;

import com.zaxxer.hikari.HikariDataSource;
import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.jspecify.annotations.Nullable;

/** Loads, changes and commits rows with and without {@code @Enforced}, on the same tables. */
final class EnforcedWrites {
  private static final String EDIT = "books#edit";
  private static final int ROWS = 1000;
  private static final Subject ME = Subject.of("Clerk", "1");

  /** What is changed; a new parent is judged in a second session, and an amount is not. */
  private record Shape(int rows, boolean batches, boolean inherits, boolean moves) {
    @Override
    public String toString() {
      return (moves ? "Moving " : "Changing ")
          + (rows == 1 ? "1 row" : rows + (batches ? " rows in a batch" : " rows one by one"))
          + ", by the "
          + (inherits ? "parent's" : "row's")
          + " owner";
    }
  }

  private static final List<Shape> SHAPES =
      List.of(
          new Shape(1, true, false, false),
          new Shape(1, true, true, false),
          new Shape(1, true, true, true),
          new Shape(100, false, false, false),
          new Shape(100, false, true, false),
          new Shape(100, true, false, false),
          new Shape(100, true, true, false),
          new Shape(100, true, true, true));

  private EnforcedWrites() {}

  /** The actor. */
  @Entity(name = "Clerk")
  @Permitted
  public static class Clerk {
    @Id long id;
  }

  /** The parent, with ten postings. */
  @Entity(name = "Daybook")
  @Permittable(masks = @Mask(route = EDIT, owner = "keeper"))
  public static class Daybook {
    @Id long id;

    @ManyToOne(fetch = LAZY)
    @Nullable Clerk keeper;
  }

  /** The first half have an author, who decides; the rest leave it to their daybook. */
  @MappedSuperclass
  @Permittable(name = "Posting", parent = "daybook", masks = @Mask(route = EDIT, owner = "author"))
  public abstract static class Posting {
    @Id long id;
    long amount;

    @ManyToOne(fetch = LAZY)
    @Nullable Daybook daybook;

    @ManyToOne(fetch = LAZY)
    @Nullable Clerk author;
  }

  /** The baseline. */
  @Entity(name = "Posting")
  public static class OpenPosting extends Posting {}

  /** The same table. */
  @Entity(name = "Posting")
  @Enforced(write = EDIT)
  public static class EnforcedPosting extends Posting {}

  static List<String> measure(Target target, double seconds) {
    try (HikariDataSource pool = target.pool();
        SessionFactory open =
            Target.factory(pool, List.of(Clerk.class, Daybook.class, OpenPosting.class), "none");
        SessionFactory enforced =
            Target.factory(
                pool,
                List.of(Clerk.class, Daybook.class, EnforcedPosting.class),
                "none",
                Map.of("permittable.actor", (Supplier<Subject>) () -> ME))) {
      open.inTransaction(EnforcedWrites::fill);
      return Turns.measure(
          SHAPES.stream()
              .map(
                  shape ->
                      new Turns(
                          shape.toString(),
                          turn -> change(open, OpenPosting.class, turn, shape),
                          turn -> change(enforced, EnforcedPosting.class, turn, shape)))
              .toList(),
          seconds);
    }
  }

  private static void fill(Session session) {
    Target.replaceTables(
        session,
        "Clerk (id bigint primary key)",
        "Daybook (id bigint primary key, keeper_id bigint)",
        "Posting (id bigint primary key, amount bigint, daybook_id bigint, author_id bigint)");
    Clerk me = new Clerk();
    me.id = 1;
    session.persist(me);
    Daybook daybook = new Daybook();
    for (int i = 0; i < ROWS; i++) {
      if (i % 10 == 0) {
        daybook = new Daybook();
        daybook.id = i;
        daybook.keeper = me;
        session.persist(daybook);
      }
      Posting posting = new OpenPosting();
      posting.id = i;
      posting.daybook = daybook;
      posting.author = i < ROWS / 2 ? me : null;
      session.persist(posting);
    }
  }

  private static void change(
      SessionFactory factory, Class<? extends Posting> type, int turn, Shape shape) {
    long from = (shape.inherits ? ROWS / 2L : 0) + turn % (ROWS / 2 - shape.rows);
    factory.inTransaction(
        session -> {
          session.setJdbcBatchSize(shape.batches ? shape.rows : 1);
          List<? extends Posting> postings =
              shape.rows == 1
                  ? List.of(session.find(type, from))
                  : session
                      .createSelectionQuery("from Posting where id >= ?1 and id < ?2", type)
                      .setParameter(1, from)
                      .setParameter(2, from + shape.rows)
                      .getResultList();
          for (Posting posting : postings) {
            if (shape.moves) {
              long daybook = (Long) session.getIdentifier(posting.daybook);
              posting.daybook = session.getReference(Daybook.class, (daybook + 10) % ROWS);
            } else {
              posting.amount++;
            }
          }
        });
  }
}
