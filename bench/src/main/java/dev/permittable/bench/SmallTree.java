package dev.permittable.bench;

import static jakarta.persistence.FetchType.LAZY;

import com.zaxxer.hikari.HikariDataSource;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.jspecify.annotations.Nullable;

/** What a user's first test does: it lists 200 rows under a tree of 140, on H2 in memory. */
final class SmallTree {
  private static final String READ = "papers#read";
  private static final Subject ME = Subject.of("oidc", "me");
  private static final int DRAWERS = 140;
  private static final int PAPERS = 200;

  private SmallTree() {}

  /** Each holds three others. */
  @Entity(name = "Drawer")
  @Permittable(parent = "parent", masks = @Mask(route = READ))
  public static class Drawer {
    @Id long id;

    @ManyToOne(fetch = LAZY)
    @Nullable Drawer parent;
  }

  /** The listed class. */
  @Entity(name = "Paper")
  @Permittable(parent = "drawer", masks = @Mask(route = READ))
  public static class Paper {
    @Id long id;

    @ManyToOne(fetch = LAZY)
    @Nullable Drawer drawer;
  }

  static List<String> measure(double seconds) {
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl("jdbc:h2:mem:small-tree");
      try (SessionFactory factory =
          Target.factory(
              pool,
              List.of(Drawer.class, Paper.class),
              "create",
              Map.of("hibernate.criteria.copy_tree", true))) {
        factory.inTransaction(SmallTree::fill);
        List<Long> expected = list(factory, 0, false);
        return Turns.measure(
            List.of(
                new Turns(
                    "H2, a list under a tree against loading and checking all",
                    turn -> list(factory, turn, false),
                    turn -> Turns.expect(list(factory, turn, true), expected))),
            seconds);
      }
    }
  }

  private static void fill(Session session) {
    List<Drawer> drawers = new ArrayList<>();
    for (int i = 0; i < DRAWERS; i++) {
      Drawer drawer = new Drawer();
      drawer.id = i;
      drawer.parent = i == 0 ? null : drawers.get((i - 1) / 3);
      drawers.add(drawer);
      session.persist(drawer);
    }
    for (int i = 0; i < PAPERS; i++) {
      Paper paper = new Paper();
      paper.id = i;
      paper.drawer = drawers.get(i % DRAWERS);
      session.persist(paper);
    }
    Acl.of(session).on(drawers.get(0)).allow(READ, ME);
    Acl.of(session).on(drawers.get(3)).deny(READ, ME);
  }

  private static List<Long> list(SessionFactory factory, int turn, boolean inSql) {
    return factory.fromTransaction(
        session -> {
          // A test has just written its rows, so H2 has no earlier result to give again.
          session
              .createNativeMutationQuery(
                  "update Paper set drawer_id = drawer_id where id = " + turn % PAPERS)
              .executeUpdate();
          Actor actor = Acl.of(session).as(ME);
          List<Paper> papers =
              inSql
                  ? actor.query(READ, Paper.class).getResultList()
                  : actor.filter(
                      READ,
                      session.createQuery("from Paper order by id", Paper.class).getResultList());
          return papers.stream().map(paper -> paper.id).toList();
        });
  }
}
