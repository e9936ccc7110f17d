package dev.permittable.acl.jpa.change.share;

import static dev.permittable.acl.jpa.change.share.Drive.MANAGE;
import static dev.permittable.acl.jpa.change.share.Drive.READ;
import static dev.permittable.acl.jpa.change.share.Drive.SHARE;
import static dev.permittable.acl.jpa.change.share.Drive.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.SharingRefusedException;
import dev.permittable.acl.SharingRefusedException.Reason;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.change.share.Drive.Mate;
import dev.permittable.acl.jpa.change.share.Drive.Paper;
import dev.permittable.acl.jpa.change.share.Drive.Shelf;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class SharesTest extends InDrive {
  private void assertRefused(Reason reason, Consumer<Acl> attempt) {
    long before = database.count("acl_history");
    // Committed, so that nothing half written could hide behind a rollback.
    with(
        acl ->
            assertThatThrownBy(() -> attempt.accept(acl))
                .isInstanceOfSatisfying(
                    SharingRefusedException.class,
                    refusal -> assertThat(refusal.reason()).isEqualTo(reason)));
    assertThat(database.count("acl_history")).isEqualTo(before);
  }

  private void annMayShare(String route, Object entity) {
    with(
        acl -> {
          acl.on(entity).allow(route, ann);
          acl.on(entity).allow(SHARE, ann);
        });
  }

  @Test
  void aManagerGivesAnythingAndTheHistoryNamesThem() {
    with(acl -> acl.on(top).allow(MANAGE, ann));
    with(acl -> acl.on(paper).deny(WRITE, bob));
    with(
        acl -> {
          Actor actor = acl.as(ann);
          actor.share(paper, "docs#write", bob, FRIDAY);
          assertThat(acl.as(bob).can(READ, paper)).isTrue();
          actor.unshare(paper, bob);
        });
    assertThat(can(bob, READ, paper)).isFalse();
    with(
        acl ->
            assertThat(acl.history().ofEntity(paper, 0, 2))
                .extracting(HistoryRecord::actor)
                .containsExactly(acl.subjectOf(ann), acl.subjectOf(ann)));
  }

  @Test
  void withoutARightNobodySharesAndAnyoneLeaves() {
    with(acl -> acl.on(paper).allow(WRITE, ann));
    with(acl -> acl.on(paper).deny(SHARE, ann));
    assertRefused(Reason.NO_RIGHT, acl -> acl.as(ann).share(paper, READ, bob));
    assertRefused(Reason.NO_RIGHT, acl -> acl.anonymous().unshare(paper, ann));
    with(acl -> acl.as(ann).unshare(paper, ann));
    assertThat(entries(paper)).containsExactly("DENY acl#share to Mate:1");
  }

  @Test
  void aSharerGivesOnlyWhatTheyHoldAndOnlyToOthers() {
    annMayShare(READ, shelf);
    with(acl -> acl.as(ann).share(paper, READ, crew));
    assertThat(can(cid, READ, paper)).isTrue();
    assertRefused(Reason.NOT_HELD, acl -> acl.as(ann).share(paper, WRITE, bob));
    assertRefused(Reason.NOT_HELD, acl -> acl.as(ann).share(shelf, MANAGE, bob));
    assertRefused(Reason.SELF, acl -> acl.as(ann).share(paper, READ, Subject.of("Mate", "1")));
    assertRefused(Reason.NO_RIGHT, acl -> acl.as(ann).unshare(paper, crew));
  }

  @Test
  void aLevelIsNotHeldIfOneThatItImpliesIsDenied() {
    annMayShare(WRITE, paper);
    with(acl -> acl.on(paper).deny(READ, ann));
    assertRefused(Reason.NOT_HELD, acl -> acl.as(ann).share(paper, WRITE, bob));
  }

  @Test
  void whatIsClosedToTheSharerFurtherDownIsNotGivenFromAbove() {
    annMayShare(READ, top);
    Shelf other = unit.persist(Drive.shelf(3, top));
    with(acl -> acl.on(paper).deny(READ, ann));
    assertRefused(Reason.NOT_HELD, acl -> acl.as(ann).share(top, READ, bob));
    with(acl -> acl.as(ann).share(other, READ, bob));
    assertThat(can(bob, READ, other)).isTrue();
  }

  @Test
  void aShareEndsNoLaterThanTheRouteTheRightOrTheMembershipBehindIt() {
    with(
        acl -> {
          acl.roles().create("temp");
          acl.roles().assign(ann, "temp", FRIDAY);
          acl.on(top).allow(WRITE, Subject.role("temp"));
          acl.on(top).allow(READ, ann);
          acl.on(paper).until(SUNDAY).allow(SHARE, ann);
        });
    assertRefused(Reason.TOO_LONG, acl -> acl.as(ann).share(paper, READ, bob));
    assertRefused(
        Reason.TOO_LONG, acl -> acl.as(ann).share(paper, WRITE, bob, FRIDAY.plusSeconds(1)));
    with(acl -> acl.as(ann).share(paper, WRITE, bob, FRIDAY));
    with(acl -> acl.as(ann).share(paper, READ, bob, SUNDAY));
    assertThat(entries(paper))
        .contains(
            "ALLOW docs#write to Mate:2 until " + FRIDAY,
            "ALLOW docs#read to Mate:2 until " + SUNDAY);
  }

  @Test
  void norLaterThanARuleThatAsksTheTime() {
    unit.run(em -> em.find(Paper.class, 1L).author = em.find(Mate.class, 1L));
    assertRefused(Reason.TOO_LONG, acl -> acl.as(ann).share(paper, READ, bob));
    assertRefused(Reason.TOO_LONG, acl -> acl.as(ann).share(paper, READ, bob, FRIDAY));
    with(acl -> acl.as(ann).share(paper, READ, bob, NOW.plusSeconds(60)));
    assertThat(can(bob, READ, paper)).isTrue();
  }

  @Test
  void aSharerLiftsNoDenial() {
    annMayShare(WRITE, shelf);
    with(
        acl -> {
          acl.roles().create("intern");
          acl.roles().assign(bob, "intern");
          acl.on(top).deny(READ, crew);
        });
    assertRefused(Reason.DENIED, acl -> acl.as(ann).share(paper, WRITE, bob));
    assertRefused(Reason.DENIED, acl -> acl.as(ann).share(paper, WRITE, cid));
    assertRefused(Reason.DENIED, acl -> acl.as(ann).share(paper, READ, Subject.role("intern")));
    assertRefused(
        Reason.DENIED, acl -> acl.as(ann).share(paper, WRITE, Subject.of("oidc", "guest")));
    with(acl -> acl.as(ann).share(paper, READ, bob));
    assertThat(can(bob, READ, paper)).isTrue();
  }

  @Test
  void aShareNeverShortensOrLowers() {
    with(acl -> acl.on(top).allow(MANAGE, ann));
    with(
        acl -> {
          acl.as(ann).share(paper, WRITE, bob, SUNDAY);
          acl.as(ann).share(paper, WRITE, bob, FRIDAY);
          acl.as(ann).share(paper, READ, bob);
          acl.as(ann).share(paper, READ, bob, FRIDAY);
        });
    assertThat(entries(paper))
        .containsExactly("ALLOW docs#read to Mate:2", "ALLOW docs#write to Mate:2 until " + SUNDAY);
  }

  @Test
  void whatAMaskAllowsIsUnsharedTooAndDoesNotComeBack() {
    Subject auditor = Subject.of("oidc", "auditor");
    with(acl -> acl.on(top).allow(MANAGE, ann));
    with(acl -> acl.as(ann).unshare(paper, auditor));
    assertThat(can(auditor, READ, paper)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> with(acl -> acl.as(ann).share(paper, READ, auditor, FRIDAY)))
        .withMessageContaining("would not end");
  }

  @Test
  void mistakesNameTheirCause() {
    with(acl -> acl.on(top).allow(MANAGE, ann));
    Map.<String, Consumer<Actor>>of(
            "has passed", actor -> actor.share(paper, READ, bob, NOW),
            "docs#raed", actor -> actor.share(paper, "docs#raed", bob),
            "does not exist", actor -> actor.share(paper, READ, Subject.of("Mate", "99")),
            "subject is null", actor -> actor.unshare(paper, null),
            "persist it first", actor -> actor.share(Drive.shelf(9, top), READ, bob))
        .forEach(
            (words, attempt) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> with(acl -> attempt.accept(acl.as(ann))))
                    .withMessageContaining(words));
    assertThat(entries(paper)).isEmpty();
  }

  @Test
  void anEntityIsSharedInTheTransactionThatPersistsIt() {
    Shelf made = Drive.shelf(9, null);
    unit.run(
        em -> {
          made.owner = em.find(Mate.class, 1L);
          em.persist(made);
          Acl.of(em).as(ann).share(made, READ, bob);
        });
    assertThat(can(bob, READ, made)).isTrue();
  }

  @Test
  void theLastManagerStaysWhateverGrantsEmptyRolesAndEndingSharesThereAre() {
    with(
        acl -> {
          acl.roles().create("admin");
          acl.roles().grant("admin", MANAGE);
          acl.roles().assign(dan, "admin");
          acl.on(shelf).allow(MANAGE, ann);
          acl.on(shelf).allow(MANAGE, Subject.role("nobody"));
          acl.on(shelf).until(FRIDAY).allow(MANAGE, bob);
        });
    assertRefused(Reason.LAST_MANAGER, acl -> acl.as(ann).unshare(shelf, ann));
    assertRefused(Reason.LAST_MANAGER, acl -> acl.as(dan).unshare(shelf, ann));
    with(acl -> acl.as(ann).share(shelf, MANAGE, crew));
    with(acl -> acl.as(ann).unshare(shelf, ann));
    assertRefused(Reason.LAST_MANAGER, acl -> acl.as(cid).unshare(shelf, crew));
    unit.run(em -> em.find(Shelf.class, 1L).owner = em.find(Mate.class, 1L));
    with(acl -> acl.as(cid).unshare(shelf, crew));
    assertThat(can(cid, MANAGE, shelf)).isFalse();
  }

  @Test
  void ofTwoManagersWhoLeaveOrRemoveEachOtherAtOnceOneStays() {
    for (int round = 0; round < 20; round++) {
      assertThat(ManagerRace.run(unit, unit, round)).containsExactlyInAnyOrder(true, false);
    }
  }

  @Test
  void thoseWhoAreNamedAreListedWithoutTheMembersOfTheirGroups() {
    unit.run(em -> em.find(Shelf.class, 1L).owner = em.find(Mate.class, 1L));
    with(
        acl -> {
          acl.on(shelf).until(FRIDAY).allow(WRITE, crew);
          acl.on(paper).deny(READ, bob);
        });
    with(
        acl -> {
          Map<Subject, List<AccessList.Holding>> named = acl.accessTo(paper).named(0, 9);
          assertThat(named.entrySet())
              .map(
                  one ->
                      one.getKey()
                          + " "
                          + one.getValue().stream()
                              .map(held -> held.route() + " " + held.expiresAt())
                              .toList())
              .containsExactly(
                  "Crew:1 [docs#write " + FRIDAY + "]",
                  "Mate:1 [acl#manage null]",
                  "Mate:2 []",
                  "oidc:auditor [docs#read null]",
                  "role:intern []");
          assertThat(acl.accessTo(paper).named(1, 2).keySet())
              .map(Subject::toString)
              .containsExactly("Mate:1", "Mate:2");
        });
  }
}
