package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static dev.permittable.acl.jpa.fixture.Routes.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.Change.Kind;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.Note;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Setup;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Listeners hear of what was committed, and not of what a savepoint took back. */
class SavepointTest extends InTransaction {
  private static final Subject ANN = Subject.of("oidc", "ann");
  private static final Subject BOB = Subject.of("oidc", "bob");

  private final List<Kind> heard = new ArrayList<>();
  private final AclListener listener =
      new AclListener() {
        @Override
        public void changed(Change change) {
          heard.add(change.kind());
        }
      };
  private Note note;
  private Note other;

  @Override
  protected Setup setup() {
    return Blog.setup();
  }

  @BeforeEach
  void fillAndListen() {
    note = save(new Note(1));
    other = save(new Note(2));
    acl.onAll(List.of(note, other)).allow(EDIT, BOB);
    List.of("staff", "guest", "intern", "old").forEach(roles::create);
    roles.assign(BOB, "staff");
    roles.assign(BOB, "guest");
    roles.include("staff", "intern");
    roles.grant("staff", "a#granted");
    roles.registerAction("a#old", "");
    List.of("a#listed", "a#held", "a#spare").forEach(one -> roles.addGrantable("staff", one));
    roles.grantDirectly(BOB, "a#held");
    commit();
    heard.clear();
    acl.catalog().addListener(listener);
  }

  @AfterEach
  void stopListening() {
    acl.catalog().removeListener(listener);
  }

  private void changeOneOfEachKind() {
    acl.on(note).allow(EDIT, ANN);
    acl.on(note).deny(SHOW);
    acl.on(note).unset(EDIT);
    acl.on(note).reset(EDIT, BOB);
    acl.on(other).resetAll();
    roles.create("new");
    roles.delete("old");
    roles.registerAction("a#new", "");
    roles.deleteAction("a#old");
    roles.grant("guest", "a#granted");
    roles.revoke("staff", "a#granted");
    roles.assign(ANN, "staff");
    roles.unassign(BOB, "guest");
    roles.include("staff", "guest");
    roles.exclude("staff", "intern");
    roles.addGrantable("guest", "a#listed");
    roles.removeGrantable("staff", "a#spare");
    roles.grantDirectly(BOB, "a#listed");
    roles.revokeDirectly(BOB, "a#held");
  }

  @Test
  void noKindOfChangeIsHeardOnceItIsTakenBack() {
    roles.assign(ANN, "intern");
    rollBackToSavepoint(this::changeOneOfEachKind);
    acl.on(note).deny(SHOW, ANN);
    commit();
    assertThat(heard).containsExactly(Kind.ASSIGN, Kind.DENY);
  }

  @Test
  void everyKindIsHeardAfterAMereClear() {
    changeOneOfEachKind();
    em.clear();
    commit();
    assertThat(heard).containsExactlyElementsOf(EnumSet.range(Kind.ALLOW, Kind.REVOKE_DIRECTLY));
  }

  @Test
  void soAreChangesThatLaterOnesReplace() {
    roles.assign(ANN, "staff");
    roles.unassign(ANN, "staff");
    acl.on(note).resetAll();
    acl.on(note).allow(EDIT, ANN);
    roles.deleteAction("a#granted");
    roles.grant("guest", "a#granted");
    em.clear();
    acl.on(note).deny(EDIT, ANN);
    em.clear();
    commit();
    assertThat(heard)
        .containsExactly(
            Kind.ASSIGN,
            Kind.UNASSIGN,
            Kind.RESET_ALL,
            Kind.ALLOW,
            Kind.DELETE_ACTION,
            Kind.GRANT,
            Kind.DENY);
  }

  @Test
  void aSecondAttemptIsHeardOnce() {
    rollBackToSavepoint(() -> roles.assign(ANN, "staff"));
    roles.assign(ANN, "staff");
    commit();
    assertThat(heard).containsExactly(Kind.ASSIGN);
  }

  @Test
  void aSavepointMayLieSeveralBatchesBack() {
    rollBackToSavepoint(
        () -> {
          for (int id = 10; id < 260; id++) {
            save(new Note(id)).getPermissions().allow(EDIT, ANN);
            if (id % 120 == 0) {
              em.flush();
              em.clear();
            }
          }
          save(new User(1));
          em.flush();
        });
    commit();
    assertThat(heard).isEmpty();
  }

  @Test
  void nothingIsReadBackUnlessTheEntityManagerWasCleared() {
    acl.on(note).allow(EDIT, ANN);
    assertThat(unit.statements(this::commit)).noneMatch(sql -> sql.startsWith("select"));
    acl.on(note).deny(EDIT, ANN);
    em.clear();
    assertThat(unit.statements(this::commit))
        .filteredOn(sql -> sql.startsWith("select"))
        .hasSize(1);
  }
}
