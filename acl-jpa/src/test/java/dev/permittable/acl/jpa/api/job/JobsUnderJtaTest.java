package dev.permittable.acl.jpa.api.job;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Jta;
import dev.permittable.acl.jpa.support.OnEachDatabase;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import dev.permittable.acl.jpa.support.Unit;
import java.time.Instant;

/** With JPA's strict rules, an entity manager under JTA gives no transaction away. */
class JobsUnderJtaTest {
  private static Setup setup(boolean compliant) {
    return Jta.of(Blog.setup())
        .with("hibernate.jpa.compliance.transaction", Boolean.toString(compliant))
        .with("permittable.history", "true");
  }

  @OnEachDatabase
  void jobsRunUnderStrictCompliance(Engine engine) {
    try (Database database = Database.migrated(engine);
        Unit unit = setup(true).start(database)) {
      Note note = unit.persist(new Note(1));
      unit.run(em -> Acl.of(em).on(note).allow(EDIT, Subject.of("oidc", "ann")));
      database.execute("update Note set id = 2");
      Maintenance maintenance = Maintenance.of(unit.factory());
      assertThat(maintenance.sweep().removed()).isEqualTo(Note.SEEDS + 1);
      assertThat(maintenance.seed(Note.class).written()).isEqualTo(Note.SEEDS);
      assertThat(maintenance.pruneHistory(Instant.MAX).removed()).isEqualTo(2);
      assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
      assertThat(database.count("acl_history")).isZero();
      assertThat(unit.poolWarnings()).isEmpty();
    }
  }

  @OnEachDatabase
  void aJobInsideATransactionIsRefusedAndLeavesItWhole(Engine engine) {
    for (boolean compliant : new boolean[] {false, true}) {
      try (Database database = Database.migrated(engine);
          Unit unit = setup(compliant).start(database)) {
        unit.run(
            em -> {
              em.persist(new Note(1));
              assertThatIllegalStateException()
                  .isThrownBy(Maintenance.of(unit.factory())::sweep)
                  .withMessageContaining("start the job outside it");
            });
        assertThat(Stored.entries(database)).isEqualTo(Note.SEEDS);
      }
    }
  }
}
