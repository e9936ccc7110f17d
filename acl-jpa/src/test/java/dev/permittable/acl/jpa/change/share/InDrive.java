package dev.permittable.acl.jpa.change.share;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.change.share.Drive.Crew;
import dev.permittable.acl.jpa.change.share.Drive.Mate;
import dev.permittable.acl.jpa.change.share.Drive.Paper;
import dev.permittable.acl.jpa.change.share.Drive.Shelf;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.MovingClock;
import dev.permittable.acl.jpa.support.Setup;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;

/** A paper on a shelf under the top shelf. Of four people, Cid and Dan are in the crew. */
abstract class InDrive extends Contract {
  static final Instant NOW = Instant.parse("2030-01-07T09:00:00Z");
  static final Instant FRIDAY = NOW.plus(Duration.ofDays(4));
  static final Instant SUNDAY = NOW.plus(Duration.ofDays(6));

  final MovingClock clock = new MovingClock(NOW);
  Crew crew;
  Mate ann;
  Mate bob;
  Mate cid;
  Mate dan;
  Shelf top;
  Shelf shelf;
  Paper paper;

  @Override
  protected Setup setup() {
    return Setup.of(Drive.classes())
        .with("permittable.clock", clock)
        .with("permittable.history", "true");
  }

  @BeforeEach
  final void fill() {
    clock.set(NOW);
    crew = new Crew();
    crew.id = 1;
    ann = Drive.mate(1);
    bob = Drive.mate(2);
    cid = Drive.mate(3, crew);
    dan = Drive.mate(4, crew);
    top = Drive.shelf(1, null);
    shelf = Drive.shelf(2, top);
    paper = new Paper();
    paper.id = 1;
    paper.shelf = shelf;
    paper.made = NOW;
    unit.run(em -> List.of(crew, ann, bob, cid, dan, top, shelf, paper).forEach(em::persist));
  }

  final void with(Consumer<Acl> work) {
    unit.run(em -> work.accept(Acl.of(em)));
  }

  final boolean can(Object who, String route, Object entity) {
    return unit.call(em -> Acl.of(em).as(who).can(route, entity));
  }

  /** The edited entries of an entity, in words. */
  final List<String> entries(Object entity) {
    return unit.call(
        em ->
            Stream.of(ann, bob, cid, dan, crew)
                .flatMap(who -> Acl.of(em).entriesOf(who, 0, 99).stream())
                .filter(entry -> entry.entity().equals(Acl.of(em).on(entity).entity()))
                .map(entry -> entry.toString().replaceFirst(" on \\S+ \\S+", ""))
                .toList());
  }
}
