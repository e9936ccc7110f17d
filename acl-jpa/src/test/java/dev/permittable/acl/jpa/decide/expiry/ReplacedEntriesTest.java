package dev.permittable.acl.jpa.decide.expiry;

import static dev.permittable.acl.jpa.fixture.Routes.EDIT;

import dev.permittable.acl.Subject;
import org.junit.jupiter.api.Test;

/** Runs what docs/expiry.md says of an ending denial over lasting access. */
class ReplacedEntriesTest extends ExpiryContract {
  @Test
  void theSubjectsOwnAllowDoesNotComeBack() {
    with(acl -> acl.on(note).allow(EDIT, bob));
    with(acl -> acl.on(note).until(friday).deny(EDIT, bob));

    clock.set(friday);

    unit.run(em -> assertMay(em, EDIT, false));
  }

  @Test
  void accessThroughARoleDoes() {
    with(
        acl -> {
          acl.roles().create("editor");
          acl.on(note).allow("articles#edit", Subject.role("editor"));
          acl.roles().assign(bob, "editor");
          acl.on(note).until(friday).deny("articles#edit", bob);
        });

    assertTurns(EDIT, false);
  }
}
