package dev.permittable.acl.jpa.internal.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.Team;
import dev.permittable.acl.jpa.fixture.User;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import org.hibernate.SessionFactory;
import org.hibernate.Version;
import org.hibernate.cfg.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** {@code -Pcompat} also runs this class on a Hibernate that is not supported. */
class VersionsTest {
  private static final String MESSAGE =
      " on Hibernate " + Version.getVersionString() + "; use Hibernate 6.6 or 7.4";

  @Entity(name = "Plain")
  static class Plain {
    @Id long id = 1;
  }

  @Test
  void onlyTheKnownLinesAreSupported() {
    assertThat(List.of("6.6.0.Final", "7.0.10.Final", "7.4.17.Final")).allMatch(Versions::supports);
    assertThat(
            List.of("5.6.15.Final", "6.5.3.Final", "6.60.0", "7.5.0.CR1", "7.10.0", "8.0.0.Beta1"))
        .noneMatch(Versions::supports);
  }

  @Test
  @EnabledIfSystemProperty(named = "test.hibernate.version", matches = "8.*")
  void annotatedEntitiesStopTheStartWithTheVersionsToUse() {
    assertThatIllegalStateException()
        .isThrownBy(() -> start(Note.class))
        .withMessageEndingWith(MESSAGE);
    assertThatIllegalStateException()
        .isThrownBy(() -> start(User.class, Team.class))
        .withMessageEndingWith(MESSAGE);
  }

  @Test
  @EnabledIfSystemProperty(named = "test.hibernate.version", matches = "8.*")
  void anotherUnitWorksUntilItAsksTheLibrary() {
    try (SessionFactory factory = start(Plain.class);
        EntityManager em = factory.openSession()) {
      em.getTransaction().begin();
      em.persist(new Plain());
      em.getTransaction().commit();
      em.clear();

      assertThat(em.find(Plain.class, 1L)).isNotNull();
      assertThatIllegalStateException().isThrownBy(() -> Acl.of(em)).withMessageEndingWith(MESSAGE);
      assertThatIllegalStateException()
          .isThrownBy(() -> Catalog.of(factory))
          .withMessageEndingWith(MESSAGE);
      assertThatIllegalStateException()
          .isThrownBy(() -> Maintenance.of(factory).sweep())
          .withMessageEndingWith(MESSAGE);
    }
  }

  private static SessionFactory start(Class<?>... entities) {
    Configuration configuration =
        new Configuration()
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:versions")
            .setProperty("hibernate.hbm2ddl.auto", "create");
    List.of(entities).forEach(configuration::addAnnotatedClass);
    return configuration.buildSessionFactory();
  }
}
