package dev.permittable.acl.form;

import static dev.permittable.acl.form.Browser.adding;
import static dev.permittable.acl.form.Browser.fill;
import static dev.permittable.acl.form.MemoryPermissions.ANN;
import static dev.permittable.acl.form.MemoryPermissions.BOB;
import static dev.permittable.acl.form.MemoryPermissions.EDIT;
import static dev.permittable.acl.form.MemoryPermissions.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Access;
import dev.permittable.acl.Subject;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ConflictTest {
  private final MemoryPermissions permissions = new MemoryPermissions("1");
  private final PermissionForm form = permissions.form();

  @Test
  void aChangeMeanwhileIsShownAndTheSecondSaveKeepsBoth() {
    Map<String, String> post = fill(form, "acl.row.0." + EDIT, "allow");
    permissions.deny(SHOW);

    assertThat(form.save(post)).isFalse();
    assertThat(permissions.permission(EDIT)).isNull();
    assertThat(form.differences())
        .containsExactly(
            new Difference(
                new Cell(null, SHOW, Access.ALLOW, false),
                new Cell(null, SHOW, Access.DENY, true)));
    assertThat(Browser.parse(form).select(".acl-differences tbody").text())
        .isEqualTo("Everyone articles#show Allow (Default) Deny (Changed)");

    assertThat(permissions.form().save(fill(form))).isTrue();
    assertThat(permissions.permission(EDIT)).isTrue();
    assertThat(permissions.permission(SHOW)).isFalse();
  }

  @Test
  void aSubjectAddedMeanwhileIsADifference() {
    Map<String, String> post = fill(form, "acl.row.0." + EDIT, "allow");
    permissions.allow(EDIT, BOB);
    assertThat(form.save(post)).isFalse();
    assertThat(form.differences())
        .extracting(difference -> difference.current().subject())
        .containsExactly(BOB);
  }

  @Test
  void aFieldErrorDoesNotHideAChangeMeanwhile() {
    Map<String, String> post = adding(form, "User:99", EDIT, "allow");
    permissions.deny(EDIT, ANN);
    assertThat(form.save(post)).isFalse();
    assertThat(form.errors()).hasSize(1);
    assertThat(form.differences()).hasSize(1);
  }

  @Test
  void addingNeverSilentlyLiftsABanOnAnotherPage() {
    IntStream.range(100, 130).forEach(id -> permissions.allow(SHOW, Subject.of("User", "" + id)));
    permissions.deny(EDIT, BOB);

    assertThat(form.save(adding(form, "User:2", EDIT, "allow"))).isFalse();
    assertThat(permissions.permission(EDIT, BOB)).isFalse();

    assertThat(permissions.form().save(fill(form))).isTrue();
    assertThat(permissions.permission(EDIT, BOB)).isTrue();
  }

  @Test
  void aFormSentTwiceSucceedsTwice() {
    Map<String, String> post = adding(form, "User:2", EDIT, "allow");
    post.put("acl.row.0." + SHOW, "deny");
    assertThat(form.save(post)).isTrue();
    assertThat(permissions.form().save(post)).isTrue();
    assertThat(permissions.stored).hasSize(2);
  }
}
