package dev.permittable.acl.jpa.declared;

import static dev.permittable.acl.Access.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.support.Database;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Unit;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MetersTest {
  private static final Subject ANN = Subject.of("oidc", "ann");

  @Entity(name = "Notice")
  @Permittable(
      masks = {@Mask(route = "notices#show", everyone = ALLOW), @Mask(route = "notices#edit")})
  @Enforced(read = "notices#show", update = "notices#edit")
  static class Notice {
    @Id long id;
    String text;
  }

  private final MeterRegistry registry = new SimpleMeterRegistry();

  private void run(String enforcement, Consumer<EntityManager> work) {
    try (Database database = Database.migrated(Engine.H2);
        Unit unit =
            Setup.of(Notice.class)
                .with("permittable.meter_registry", registry)
                .with("permittable.enforcement", enforcement)
                .start(database)) {
      unit.persist(new Notice());
      unit.run(work);
    }
  }

  private List<String> timers() {
    return registry.getMeters().stream()
        .map(Timer.class::cast)
        .filter(timer -> timer.totalTime(TimeUnit.NANOSECONDS) > 0)
        .map(
            timer ->
                timer.getId().getName().replace("permittable.", "")
                    + timer.getId().getTags().stream()
                        .map(tag -> " " + tag.getValue())
                        .collect(Collectors.joining())
                    + " "
                    + timer.count())
        .toList();
  }

  @Test
  void checksAndListsAreTimedByTypeRouteAndOutcome() {
    run(
        "refuse",
        em -> {
          Actor ann = Acl.of(em).as(ANN);
          Notice notice = em.find(Notice.class, 0L);
          List.of("notices#show", "notices#show", "notices#edit", "from#request", "from#another")
              .forEach(route -> ann.can(route, notice));
          ann.can("acl#manage");
          ann.query("notices#edit", Notice.class).getResultList();
          IntStream.range(0, 3)
              .forEach(
                  again -> ann.restrict().createQuery("from Notice", Notice.class).getResultList());
        });
    assertThat(timers())
        .containsExactlyInAnyOrder(
            "checks Notice allowed notices#show 2",
            "checks Notice denied notices#edit 1",
            "checks Notice denied other 2",
            "checks none denied acl#manage 1",
            "lists Notice filtered notices#edit 1",
            "lists Notice filtered notices#show 3");
  }

  @Test
  void soAreRefusedAndReportedWrites() {
    Consumer<EntityManager> change =
        em -> Acl.of(em).runAs(Acl.of(em).as(ANN), () -> em.find(Notice.class, 0L).text = "new");
    assertThatThrownBy(() -> run("refuse", change)).isInstanceOf(ForbiddenException.class);
    run("report", change);
    assertThat(timers())
        .containsExactlyInAnyOrder(
            "writes Notice refused notices#edit 1", "writes Notice reported notices#edit 1");
  }

  @Test
  void actionsFromRequestsMakeNoEndOfTimers() {
    run(
        "refuse",
        em -> {
          Acl.of(em).roles().create("clerk");
          Acl.of(em).roles().grant("clerk", "reports#*");
          Actor clerk = Acl.of(em).as(Subject.role("clerk"));
          IntStream.range(0, 1500).forEach(number -> clerk.can("reports#r" + number));
        });
    assertThat(timers()).hasSize(1001).contains("checks none allowed other 500");
  }
}
