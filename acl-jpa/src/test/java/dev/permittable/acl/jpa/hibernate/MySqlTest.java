package dev.permittable.acl.jpa.hibernate;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.SqlRules;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import dev.permittable.acl.rule.Outcome;
import dev.permittable.acl.rule.Policy;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What is refused on MySQL, because it could give a wrong answer there. */
class MySqlTest {
  @Entity(name = "Coupon")
  @Permittable(policy = CouponPolicy.class, masks = @Mask(route = EDIT))
  static class Coupon {
    @Id long id;
  }

  static class CouponPolicy implements Policy {
    @Override
    public void define(Policy.Routes routes) {
      routes
          .on(EDIT)
          .allow(
              SqlRules.custom(
                  "first",
                  Coupon.class,
                  context -> Outcome.of(context.entity().id == 1),
                  sql -> sql.builder().equal(sql.entity().get("id"), 1)));
    }
  }

  @BeforeEach
  void needsMySql() {
    assumeTrue(Engine.configured().contains(Engine.MYSQL));
  }

  @Test
  void aBulkStatementUnderARuleWithItsOwnSql() {
    try (Database database = Database.migrated(Engine.MYSQL);
        Unit unit = Setup.of(Coupon.class).start(database)) {
      unit.run(
          em -> {
            EntityManager view = Acl.of(em).anonymous().restrict(Coupon.class, EDIT);
            assertThat(view.createQuery("from Coupon", Coupon.class).getResultList()).isEmpty();
            assertThatThrownBy(() -> view.createQuery("delete from Coupon").executeUpdate())
                .hasMessageContaining("select the ids first");
          });
    }
  }

  @Test
  void aConnectionInAnotherEncoding() {
    try (Database database =
            Database.migrated(Engine.MYSQL).withOption("characterEncoding=ISO-8859-1");
        Unit unit = Setup.of(Note.class).start(database)) {
      assertThatThrownBy(
              () -> unit.run(em -> Acl.of(em).anonymous().query(EDIT, Note.class).getResultList()))
          .hasMessageContaining("take characterEncoding");
    }
  }
}
