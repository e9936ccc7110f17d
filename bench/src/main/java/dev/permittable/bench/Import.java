package dev.permittable.bench;

import com.zaxxer.hikari.HikariDataSource;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.SpringAclMapping;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hibernate.Session;
import org.hibernate.SessionFactory;

/** Imports the articles' lists from Spring's tables into entries of a type of their own. */
public final class Import {
  private static final String TYPE = "Imported";

  private Import() {}

  /** The same rows as an article's, which have no entries under this name. */
  @Entity(name = TYPE)
  @Table(name = "article")
  @Permittable(
      masks = @Mask(route = {Entities.SHOW, Entities.EDIT, Entities.DESTROY, "acl#manage"}))
  static class Imported {
    @Id long id;
    String title = "";
  }

  /** Prints one line with the time, after checking the entries and a sample of the answers. */
  public static void main(String[] arguments) throws SQLException {
    Target target = Target.fromProperties();
    Data data = new Data(target.entities());
    SpringAclMapping mapping =
        SpringAclMapping.create()
            .type("Article", Imported.class)
            .permission(1, Entities.SHOW)
            .permission(2, Entities.EDIT)
            .permission(8, Entities.DESTROY)
            .principals(Subject::parse)
            .authorities(Subject::parse)
            .everyone(SpringTables.EVERYONE);
    try (HikariDataSource pool = target.pool();
        SessionFactory factory =
            Target.factory(pool, List.of(Entities.User.class, Imported.class), "none")) {
      Map<ImportFinding.Kind, Long> findings = new EnumMap<>(ImportFinding.Kind.class);
      long start = System.nanoTime();
      Maintenance.Progress done =
          Maintenance.of(factory)
              .importSpringAcl(mapping, finding -> findings.merge(finding.kind(), 1L, Long::sum));
      double seconds = (System.nanoTime() - start) / 1e9;
      // Each list has five entries and an owner.
      if (done.written() != 6L * data.entities()) {
        throw new IllegalStateException(
            "The import wrote " + done.written() + " entries; load the data again");
      }
      factory.inTransaction(session -> check(session, data));
      System.out.printf(
          Locale.ROOT,
          "imported %d lists as %d entries in %.0f s, in a heap of %d MB, with the findings %s%n",
          done.examined(),
          done.written(),
          seconds,
          Runtime.getRuntime().maxMemory() >> 20,
          findings);
    }
  }

  private static void check(Session session, Data data) {
    Actor actor = Acl.of(session).as(session.getReference(Entities.User.class, Data.ME));
    for (long n = 1; n <= data.entities(); n += Math.max(1, data.stride() / 5)) {
      for (long near = n; near <= Math.min(n + 6, data.entities()); near += 6) {
        for (String route : Entities.ROUTES) {
          if (actor.can(route, session.find(Imported.class, near)) != data.may(route, near)) {
            throw new IllegalStateException(
                "After the import, " + route + " is wrong on article " + near);
          }
        }
      }
    }
  }
}
