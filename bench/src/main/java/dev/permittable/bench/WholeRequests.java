package dev.permittable.bench;

import static jakarta.persistence.FetchType.LAZY;

import com.zaxxer.hikari.HikariDataSource;
import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.jspecify.annotations.Nullable;

/**
 * Whole transactions for changing users, through a view and with the owner written into the query.
 * Each user has a hundred memos, a role, and a share of another user's memo.
 */
final class WholeRequests {
  private static final String READ = "memos#read";
  private static final int EACH = 100;
  private static final int ROLES = 20;

  private final SessionFactory factory;
  private final int users;

  private WholeRequests(SessionFactory factory, int users) {
    this.factory = factory;
    this.users = users;
  }

  /** The actor. */
  @Entity(name = "Writer")
  @Permitted
  public static class Writer {
    @Id long id;
  }

  /** Its author is its id modulo the number of users. */
  @Entity(name = "Memo")
  @Permittable(masks = @Mask(route = READ, owner = "author"))
  @Enforced(read = READ)
  public static class Memo {
    @Id long id;
    long created;
    @Nullable String title;

    @ManyToOne(fetch = LAZY)
    @Nullable Writer author;
  }

  static List<String> measure(Target target, double seconds) {
    // Hibernate copies each Criteria query if it was started through JPA, as under Spring.
    try (HikariDataSource pool = target.pool();
        SessionFactory factory =
            Target.factory(
                pool,
                List.of(Writer.class, Memo.class),
                "none",
                Map.of("hibernate.criteria.copy_tree", true))) {
      WholeRequests requests = new WholeRequests(factory, target.entities() / EACH);
      factory.inTransaction(session -> requests.fill(session, target));
      return Turns.measure(
          List.of(
              new Turns(
                  "Opening one row",
                  turn -> requests.open(turn, false),
                  turn -> requests.open(turn, true)),
              new Turns(
                  "The newest 20",
                  turn -> requests.page(turn, false),
                  turn -> requests.page(turn, true))),
          seconds);
    }
  }

  private void fill(Session session, Target target) {
    Target.replaceTables(
        session,
        "Writer (id bigint primary key)",
        "Memo (id bigint primary key, created bigint, title varchar(80), author_id bigint)");
    String everyUser = " from " + target.numbers(0, users - 1);
    Stream.of(
            "delete from acl_permission where entity_type = 'Memo'",
            "delete from acl_role_member where subject like 'Writer:%'",
            "insert into Writer select n" + everyUser,
            "insert into Memo select n, n, concat('Memo ', n), mod(n, %d) from %s"
                .formatted(users, target.numbers(0, users * EACH - 1)),
            "insert into acl_role_member (subject, tenant, role_name) select concat('Writer:', n), '', concat('r', mod(n, "
                + ROLES
                + "))"
                + everyUser,
            Data.INSERT_ENTRIES
                + " select concat('', mod(n + 1, %d)), 'Memo', concat('Writer:', n), '%s', 1, false, '', localtimestamp, localtimestamp"
                    .formatted(users, READ)
                + everyUser,
            "create index memo_author on Memo (author_id)",
            "create index memo_created on Memo (created)",
            target.pick(
                "analyze",
                "analyze Writer, Memo, acl_permission, acl_role_member",
                "analyze table Writer, Memo, acl_permission"))
        .forEach(
            sql ->
                session.doWork(
                    connection -> {
                      try (Statement statement = connection.createStatement()) {
                        statement.execute(sql);
                      }
                    }));
  }

  private static EntityManager view(Session session, long user) {
    return Acl.of(session).as(Subject.of("Writer", Long.toString(user))).restrict();
  }

  private void open(int turn, boolean restricted) {
    long id = turn % (users * EACH);
    long user = id % users;
    Memo memo =
        factory.fromTransaction(
            session ->
                restricted
                    ? view(session, user).find(Memo.class, id)
                    : session
                        .createQuery(
                            "select m from Memo m where m.id = ?1 and m.author.id = ?2", Memo.class)
                        .setParameter(1, id)
                        .setParameter(2, user)
                        .getSingleResult());
    Turns.expect(memo.id, id);
  }

  private void page(int turn, boolean restricted) {
    long user = turn % users;
    List<Memo> page =
        factory.fromTransaction(
            session ->
                (restricted
                        ? view(session, user)
                            .createQuery("select m from Memo m order by m.created desc", Memo.class)
                        : session
                            .createQuery(
                                "select m from Memo m where m.author.id = ?1 order by m.created desc",
                                Memo.class)
                            .setParameter(1, user))
                    .setMaxResults(Data.PAGE)
                    .getResultList());
    Turns.expect(page.get(Data.PAGE - 1).id, (long) (EACH - Data.PAGE) * users + user);
  }
}
