package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Access.DENY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.util.List;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.Subselect;
import org.hibernate.annotations.View;

/** Entities on a query or a view, whose rows a database may be unable to lock. */
class ViewEntityTest {
  private static final String READ = "totals#read";
  private static final String TOTALS =
      "select region as id, count(*) as sales from Sale group by region";

  @Entity(name = "Sale")
  static class Sale {
    @Id Long id;
    Long region;
  }

  @MappedSuperclass
  @Permitted
  @Permittable(masks = @Mask(route = READ, everyone = DENY))
  abstract static class Total {
    @Id Long id;
    long sales;
  }

  @Entity(name = "Queried")
  @Immutable
  @Subselect(TOTALS)
  static class Queried extends Total {}

  @Entity(name = "Viewed")
  @Immutable
  @View(query = TOTALS)
  static class Viewed extends Total {}

  @OnEachDatabase
  void theyAreEditedCheckedListedAndMaintained(Engine engine) {
    try (Database database = Database.migrated(engine);
        Unit unit = Setup.of(Sale.class, Queried.class, Viewed.class).start(database)) {
      database.execute("insert into Sale (id, region) values (1, 1), (2, 1), (3, 2), (4, 3)");
      for (Class<? extends Total> type : List.of(Queried.class, Viewed.class)) {
        assertThat(Maintenance.of(unit.factory()).seed(type).written()).isEqualTo(3);
        unit.run(
            em -> {
              Acl acl = Acl.of(em);
              Total first = em.find(type, 1L);
              acl.onAll(List.of(first, em.find(type, 2L))).allow(READ, first);
              assertThat(acl.as(first).can(READ, first)).isTrue();
              assertThat(acl.as(first).query(READ, type).getResultList())
                  .extracting(total -> total.id)
                  .containsExactly(1L, 2L);
            });
      }
      assertThat(Maintenance.of(unit.factory()).sweep().removed()).isZero();
    }
  }
}
