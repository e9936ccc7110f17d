package dev.permittable.acl.jpa.support;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import org.hibernate.Session;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** The other tests lean on these promises; a counter that saw nothing would pass them all. */
class HarnessTest extends Contract {
  @Entity(name = "Link")
  static class Link {
    @Id long id;
    @ManyToOne Link next;
  }

  @Override
  protected Setup setup() {
    return Setup.of(Link.class);
  }

  @RepeatedTest(2)
  void eachTestFindsTheTablesEmpty() {
    assertThat(database.count("Link")).isZero();
    database.execute(
        "insert into Link (id) values (1)", "insert into Link (id, next_id) values (2, 1)");
    assertThat(database.count("Link")).isEqualTo(2);
  }

  @Test
  void statementsAreSeenWhoeverSendsThem() {
    unit.run(
        em -> {
          assertThat(unit.statements(() -> em.find(Link.class, 1L))).hasSize(1);
          Runnable jdbc =
              () ->
                  em.unwrap(Session.class)
                      .doWork(
                          connection -> {
                            try (var statement = connection.prepareStatement("select 1")) {
                              statement.execute();
                            }
                          });
          assertThat(unit.statements(jdbc)).containsExactly("select 1");
        });
  }
}
