package dev.permittable.acl.jpa.change.share;

import static dev.permittable.acl.jpa.change.share.Drive.MANAGE;
import static dev.permittable.acl.jpa.change.share.Drive.READ;
import static dev.permittable.acl.jpa.change.share.Drive.SHARE;
import static dev.permittable.acl.jpa.change.share.Drive.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Catalog;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.change.share.Drive.Paper;
import dev.permittable.acl.jpa.change.share.Drive.Shelf;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MovesTest extends InDrive {
  @Test
  void aCopyHasTheEditedEntriesWithTheirEndsAndKeepsItsOwnDenials() {
    with(
        acl -> {
          acl.on(paper).until(FRIDAY).allow(WRITE, ann);
          acl.on(paper).deny(READ, crew);
          acl.on(paper).allow(READ, bob);
          acl.on(paper).unset(READ, Subject.of("oidc", "auditor"));
        });
    Paper copy = new Paper();
    copy.id = 2;
    unit.run(
        em -> {
          em.persist(copy);
          Acl acl = Acl.of(em);
          acl.on(copy).deny(READ, bob);
          acl.copyEntries(paper, copy);
          assertThat(acl.as(ann).can(WRITE, copy)).isTrue();
        });
    assertThat(entries(copy))
        .containsExactly(
            "ALLOW docs#write to Mate:1 until " + FRIDAY,
            "DENY docs#read to Mate:2",
            "DENY docs#read to Crew:1");
    assertThat(can(Subject.of("oidc", "auditor"), READ, copy)).isFalse();
    with(acl -> assertThat(acl.history().ofEntity(copy, 0, 9)).hasSize(4));
  }

  @Test
  void nothingIsCopiedToAClassThatLacksOneOfTheRoutes() {
    with(acl -> List.of(READ, MANAGE).forEach(route -> acl.on(top).allow(route, ann)));
    with(
        acl ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> acl.copyEntries(top, paper))
                .withMessageContaining(MANAGE));
    assertThat(entries(paper)).isEmpty();
  }

  @Test
  void inATransferADenialWinsAndThenTheLaterEndAlsoOnHiddenEntities() {
    with(
        acl -> {
          acl.on(top).deny(READ, ann);
          acl.on(top).allow(READ, bob);
          acl.on(top).allow(WRITE, ann);
          acl.on(top).until(FRIDAY).deny(WRITE, bob);
          acl.on(shelf).until(SUNDAY).allow(READ, ann);
          acl.on(shelf).until(FRIDAY).allow(READ, bob);
          acl.on(shelf).until(FRIDAY).allow(WRITE, ann);
          acl.on(shelf).allow(WRITE, bob);
          acl.on(paper).allow(SHARE, ann);
        });
    unit.run(em -> em.remove(em.find(Paper.class, 1L)));
    with(acl -> acl.transfer(ann, bob));
    assertThat(entries(top))
        .containsExactly("DENY docs#read to Mate:2", "DENY docs#write to Mate:2 until " + FRIDAY);
    assertThat(entries(shelf))
        .containsExactly("ALLOW docs#read to Mate:2 until " + SUNDAY, "ALLOW docs#write to Mate:2");
    assertThat(database.count("acl_permission where subject = 'Mate:2' and entity_type = 'Paper'"))
        .isOne();
    assertThat(database.count("acl_permission where subject = 'Mate:1'")).isZero();
    assertThat(database.count("acl_history where subject = 'Mate:1' and cause = 'TRANSFER'"))
        .isEqualTo(5);
  }

  @Test
  void aClaimedInvitationBringsItsRolesAndGrants() {
    Subject invited = Subject.of("invitation", "bob@example.org");
    with(
        acl -> {
          List.of("staff", "temp").forEach(acl.roles()::create);
          acl.roles().addGrantable("staff", "reports#run");
          acl.roles().assign(invited, "staff", SUNDAY);
          acl.roles().assign(invited, "temp", FRIDAY);
          acl.roles().assign(bob, "temp");
          acl.roles().grantDirectly(invited, "reports#run");
        });
    with(
        acl -> {
          acl.transfer(invited, bob);
          assertThat(acl.as(bob).can("reports#run")).isTrue();
          assertThat(acl.as(invited).roles()).isEmpty();
        });
    clock.set(SUNDAY);
    with(acl -> assertThat(acl.as(bob).roles()).containsExactly("temp"));
  }

  @Test
  void aTransferThatCannotBeWholeIsRefused() {
    for (List<Object> pair :
        List.<List<Object>>of(
            List.of(ann, ann),
            List.of(ann, Subject.role("staff")),
            List.of(Subject.of("oidc", "auditor"), ann),
            List.of(ann, Subject.of("Mate", "99")))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> with(acl -> acl.transfer(pair.get(0), pair.get(1))));
    }
  }

  @Test
  void manyEntriesMoveInPagesWithOneWordToTheListeners() {
    int count = Integer.getInteger("test.entries", 2100);
    for (int from = 0; from < count; from += 1000) {
      List<Shelf> some =
          IntStream.range(from, Math.min(count, from + 1000))
              .mapToObj(id -> Drive.shelf(10 + id, null))
              .toList();
      unit.run(
          em -> {
            some.forEach(em::persist);
            Acl.of(em).onAll(some).allow(READ, ann);
          });
    }
    List<Change> heard = new ArrayList<>();
    AclListener listener =
        new AclListener() {
          @Override
          public void changed(Change change) {
            heard.add(change);
          }
        };
    Catalog.of(unit.factory()).addListener(listener);
    List<String> sent = unit.statements(() -> with(acl -> acl.transfer(ann, bob)));
    Catalog.of(unit.factory()).removeListener(listener);
    assertThat(sent).hasSizeLessThan(30 + count / 50);
    assertThat(heard)
        .map(change -> change.kind() + " " + change.subject() + " " + change.receiver())
        .containsExactly("TRANSFER Mate:1 Mate:2");
    assertThat(database.count("acl_permission where subject = 'Mate:2'")).isEqualTo(count);
    assertThat(database.count("acl_permission where subject = 'Mate:1'")).isZero();
  }

  @Test
  void entriesThatEndInAPeriodComeSoonestFirst() {
    with(
        acl -> {
          acl.on(paper).until(SUNDAY).allow(READ, ann);
          acl.on(top).until(SUNDAY.minusSeconds(1)).allow(READ, bob);
          acl.on(shelf).until(FRIDAY).deny(READ, cid);
          acl.on(shelf).allow(READ, dan);
        });
    with(
        acl -> {
          List<Permission> due = acl.entriesEnding(FRIDAY, SUNDAY, 0, 100);
          assertThat(due).map(entry -> entry.subject().id()).containsExactly("3", "2");
          assertThat(acl.entriesEnding(NOW, SUNDAY.plusSeconds(1), 1, 9))
              .map(entry -> entry.subject().id())
              .containsExactly("2", "1");
          assertThatIllegalArgumentException()
              .isThrownBy(() -> acl.entriesEnding(SUNDAY, FRIDAY, 0, 9));
        });
  }

  @Test
  void entitiesAreFoundTogetherByIdsOfAnyShape() {
    with(
        acl ->
            assertThat(acl.findAll("Shelf", List.of("2", "x", "", "99", "1", "\0")))
                .containsOnlyKeys("1", "2"));
    unit.run(em -> em.remove(em.find(Paper.class, 1L)));
    with(acl -> assertThat(acl.findAll("Paper", List.of("1"))).isEmpty());
  }
}
