package dev.permittable.acl.jpa.change.write;

import static dev.permittable.acl.jpa.change.write.Firm.SEE;
import static dev.permittable.acl.jpa.change.write.Firm.WORK;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.change.write.Firm.Badge;
import dev.permittable.acl.jpa.change.write.Firm.Employee;
import dev.permittable.acl.jpa.change.write.Firm.Project;
import dev.permittable.acl.jpa.change.write.Firm.Row;
import dev.permittable.acl.jpa.change.write.Firm.Seat;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A new row would give the right that it needs, and its identity id puts it in the table first. */
class SelfAuthorisationTest extends InFirm {
  /** The same memberships, read by Java. */
  static class InJava implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on(WORK)
          .allow(
              Rules.custom(
                  "is a player",
                  Club.class,
                  (actor, club) ->
                      club.players.stream().anyMatch(player -> player.person.equals(actor))));
    }
  }

  @Entity(name = "Club")
  @Permittable(policy = InJava.class, masks = @Mask(route = WORK))
  @Enforced(write = WORK)
  static class Club extends Row {
    @OneToMany(mappedBy = "club")
    Set<Player> players = new HashSet<>();
  }

  @Entity(name = "Player")
  @Permittable(parent = "club")
  @Enforced(write = WORK)
  static class Player extends Row {
    @ManyToOne Club club;
    @ManyToOne Employee person;
  }

  @Override
  protected Setup setup() {
    return Setup.of(
        Stream.concat(Firm.setup().entities().stream(), Stream.of(Club.class, Player.class))
            .toArray(Class<?>[]::new));
  }

  @Test
  void nobodyGivesThemselvesASeat() {
    allow(bobs, SEE, ann);
    assertRefused(ann, "insert Seat", em -> em.persist(seat(in(em, bobs), in(em, ann))));
    assertRefused(
        ann, "insert Seat", em -> in(em, bobs).seats.add(seat(in(em, bobs), in(em, ann))));
    assertStored(bob, em -> em.persist(seat(in(em, bobs), in(em, ann))));
  }

  @Test
  void aSeatThatIsTakenBackBeforeTheFlushHasAllowedNothing() {
    assertRefused(
        ann,
        "change title",
        em -> {
          Seat seat = seat(in(em, bobs), in(em, ann));
          em.persist(seat);
          in(em, bobsTask).title = "mine";
          em.remove(seat);
        });
  }

  @Test
  void nobodyGivesThemselvesARole() {
    assertRefused(
        ann,
        "insert Badge",
        em -> {
          Badge badge = boss(in(em, ann));
          in(em, ann).badges.add(badge);
          em.persist(badge);
        });
  }

  @Test
  void anElementThatOnlyTheInverseSideHoldsGivesNothing() {
    assertRefused(
        cid,
        "insert Project",
        em -> {
          Project project = project(null);
          project.seats.addAll(in(em, anns).seats);
          em.persist(project);
        });
  }

  @Test
  void aRuleInJavaMeetsNeitherTheNewRowNorTheChangedObjects() {
    Club club = new Club();
    asSystem(
        em -> {
          em.persist(club);
          join(em, club, ann);
        });

    assertRefused(bob, "insert", em -> join(em, club, bob));
    assertRefused(
        bob,
        "insert",
        em -> {
          Player player = join(em, club, bob);
          in(em, club).title = "mine";
          em.remove(player);
        });
    assertStored(ann, em -> join(em, club, bob));
  }

  private static Player join(EntityManager em, Club club, Employee person) {
    Player player = new Player();
    player.club = in(em, club);
    player.person = in(em, person);
    player.club.players.add(player);
    em.persist(player);
    return player;
  }
}
