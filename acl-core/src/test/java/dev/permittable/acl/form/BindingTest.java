package dev.permittable.acl.form;

import static dev.permittable.acl.form.Browser.adding;
import static dev.permittable.acl.form.Browser.fill;
import static dev.permittable.acl.form.MemoryPermissions.ANN;
import static dev.permittable.acl.form.MemoryPermissions.BOB;
import static dev.permittable.acl.form.MemoryPermissions.EDIT;
import static dev.permittable.acl.form.MemoryPermissions.EDITOR;
import static dev.permittable.acl.form.MemoryPermissions.SHOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Access;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.FieldError.Problem;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BindingTest {
  private static final String EVERYONE_SHOW = "acl.row.0." + SHOW;
  private static final String ANN_EDIT = "acl.row.1." + EDIT;

  private final MemoryPermissions permissions = new MemoryPermissions("1");
  private final PermissionForm form = permissions.form();

  @Test
  void anUntouchedFormWritesNothing() {
    assertThat(form.save(fill(form))).isTrue();
    assertThat(permissions.stored).isEmpty();
  }

  @Test
  void entriesAreDeniedUnsetAddedAndReset() {
    Map<String, String> post = adding(form, "role:editor", EDIT, "allow");
    post.putAll(Map.of(EVERYONE_SHOW, "deny", ANN_EDIT, "unset"));
    assertThat(form.save(post)).isTrue();
    assertThat(permissions.stored)
        .isEqualTo(
            Map.of(
                new CellKey(null, SHOW),
                Access.DENY,
                new CellKey(ANN, EDIT),
                Access.UNSET,
                new CellKey(EDITOR, EDIT),
                Access.ALLOW));

    assertThat(form.save(fill(form, EVERYONE_SHOW, "reset", ANN_EDIT, "reset"))).isTrue();
    assertThat(permissions.stored).containsOnlyKeys(new CellKey(EDITOR, EDIT));
  }

  @ParameterizedTest
  @CsvSource({
    "true,true", "Allow,true", "1,true", "' YES ',true", "１,true", "'\u00a0on\u3000',true",
        "Autorisé,true", "許可,true",
    "FALSE,false", "deny,false", "0,false", "Refuser,false", "拒否,false", "Not set,", "null,", "未設定,"
  })
  void theUsualSpellingsAreUnderstood(String spelling, Boolean expected) {
    assertThat(form.save(adding(form, "User:2", SHOW, spelling))).isTrue();
    assertThat(permissions.permission(SHOW, BOB)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " User:2 ",
        "User : 2",
        "\ufeffUser:2\r\n",
        "User：2",
        "\"User:2\"",
        "« User:2 »",
        "User:\u00a02\u200b"
      })
  void straySpacesAndQuotesAreIgnored(String subject) {
    assertThat(form.save(adding(form, subject, " " + EDIT + "\t", "allow"))).isTrue();
    assertThat(permissions.stored).containsOnlyKeys(new CellKey(BOB, EDIT));
  }

  @ParameterizedTest
  @CsvSource({
    "User:99,articles#edit,allow,subject,UNKNOWN_SUBJECT",
    "user:2,articles#edit,allow,subject,UNKNOWN_SUBJECT",
    "*,articles#edit,allow,subject,UNKNOWN_SUBJECT",
    "everyone,articles#edit,allow,subject,UNKNOWN_SUBJECT",
    "' ',articles#edit,allow,subject,MISSING_SUBJECT",
    "User:2,article#edit,allow,route,UNDECLARED_ROUTE",
    "User:2,'',allow,route,MISSING_ROUTE",
    "User:2,articles#edit,maybe,value,UNKNOWN_VALUE",
    "User:2,articles#edit,'',value,MISSING_VALUE"
  })
  void oneMistakeSavesNothingAndKeepsWhatWasTyped(
      String subject, String route, String value, String part, Problem problem) {
    Map<String, String> post = adding(form, subject, route, value);
    post.put(EVERYONE_SHOW, "deny");

    assertThat(form.save(post)).isFalse();

    assertThat(permissions.stored).isEmpty();
    assertThat(form.errors())
        .extracting(FieldError::field, FieldError::problem)
        .containsExactly(tuple("acl.add.0." + part, problem));
    assertThat(fill(form)).containsAllEntriesOf(post);
  }

  @ParameterizedTest
  @CsvSource({
    "acl.row.1.entity,Article:2,OTHER_ENTITY",
    "acl.entity,Comment:1,OTHER_ENTITY",
    "acl.row.1.subject,'',MALFORMED",
    "acl.row.1.subject,*,MALFORMED",
    "acl.row.1.subject,User:%zz,MALFORMED",
    "acl.row.1.shown,articles#edit=PERHAPS,MALFORMED",
    "acl.row.x.subject,User:2,MALFORMED",
    "acl.add.0.subjct,User:2,MALFORMED",
    "acl.page,-1,MALFORMED",
    "acl.row.1.articles#fly,allow,UNDECLARED_ROUTE",
    "acl.row.1.articles#edit,'',MISSING_VALUE"
  })
  void aDamagedFieldIsNamedAndSavesNothing(String field, String value, Problem problem) {
    assertThat(form.save(fill(form, EVERYONE_SHOW, "deny", field, value))).isFalse();
    assertThat(permissions.stored).isEmpty();
    assertThat(form.errors())
        .extracting(FieldError::field, FieldError::problem)
        .containsExactly(tuple(field, problem));
  }

  @Test
  void editsMadeForAnotherEntityAreNotOfferedForThisOne() {
    assertThat(form.save(fill(new MemoryPermissions("2").form(), EVERYONE_SHOW, "deny"))).isFalse();
    assertThat(fill(form)).containsEntry(EVERYONE_SHOW, "allow");
  }

  @Test
  void aRowWhoseSubjectIsGoneGrantsNothing() {
    Map<String, String> post = fill(form.include(BOB), "acl.row.1." + EDIT, "allow");
    permissions.existing.remove(BOB);
    assertThat(form.save(post)).isFalse();
    assertThat(form.errors())
        .extracting(FieldError::problem)
        .containsExactly(Problem.UNKNOWN_SUBJECT);
    assertThat(permissions.stored).isEmpty();
  }

  @Test
  void twoValuesForOneEntryAreRefused() {
    Map<String, String> post = adding(form, "User:1", SHOW, "allow");
    post.put("acl.row.1." + SHOW, "deny");
    assertThat(form.save(post)).isFalse();
    assertThat(form.errors())
        .extracting(FieldError::problem)
        .containsExactly(Problem.CONTRADICTION);

    Map<String, Object> repeated = new HashMap<>(fill(permissions.form()));
    repeated.put(EVERYONE_SHOW, new String[] {"deny", "allow"});
    assertThat(form.save(repeated)).isFalse();
    assertThat(form.errors()).extracting(FieldError::problem).containsExactly(Problem.MALFORMED);
    assertThat(permissions.stored).isEmpty();
  }

  @Test
  void aPostCutShortAnywhereIsRefused() {
    Map<String, String> whole = fill(form, EVERYONE_SHOW, "deny");
    Map<String, String> part = new LinkedHashMap<>();
    whole.forEach(
        (name, value) -> {
          assertThat(form.save(part)).isFalse();
          assertThat(form.errors()).extracting(FieldError::problem).contains(Problem.INCOMPLETE);
          part.put(name, value);
        });
    assertThat(permissions.stored).isEmpty();
  }

  @Test
  void aScriptNeedsOnlyTheEntityAndARowInAnyKindOfMap() {
    Map<String, Object> post =
        Map.of(
            "title",
            "ignored",
            "acl.entity",
            "Article:1",
            "acl.add.0.subject",
            new String[] {"User:2"},
            "acl.add.0.route",
            List.of(EDIT),
            "acl.add.0.value",
            true);
    assertThat(form.save(post)).isTrue();
    assertThat(permissions.stored).isEqualTo(Map.of(new CellKey(BOB, EDIT), Access.ALLOW));
  }

  @Test
  void anOversizedPostIsRefusedWithoutALookUp() {
    Map<String, String> rows = fill(form);
    IntStream.range(0, 200).forEach(row -> rows.put("acl.add." + row + ".subject", "User:2"));
    Map<String, String> fields = fill(form);
    IntStream.range(0, 5_000).forEach(route -> fields.put("acl.row.1.a#" + route, "allow"));
    Map<String, String> characters = adding(form, "User:" + "2".repeat(500_000), EDIT, "allow");

    for (Map<String, String> post : List.of(rows, fields, characters)) {
      assertThat(form.save(post)).isFalse();
      assertThat(form.errors()).extracting(FieldError::problem).containsExactly(Problem.TOO_LARGE);
    }
    assertThat(permissions.lookUps).isZero();
  }

  @Test
  void aNameIsLookedUpOnlyWhenItCannotBeTypeAndId() {
    form.captions(
        new Captions() {
          @Override
          public Optional<Subject> named(String name) {
            return Optional.of(BOB);
          }
        });
    assertThat(form.save(adding(form, "User:99", EDIT, "allow"))).isFalse();
    assertThat(form.save(adding(form, " bob ", EDIT, "allow"))).isTrue();
    assertThat(permissions.stored).containsOnlyKeys(new CellKey(BOB, EDIT));
  }

  @Test
  void onlyTheRightToManageThisEntityOpensTheForm() {
    EntityRef article = permissions.entity();
    for (Right wrong :
        List.of(
            new Right(false, Cause.NOTHING, "acl#manage", article),
            new Right(true, Cause.OWN_ENTRY, EDIT, article),
            new Right(true, Cause.OWN_ENTRY, "acl#manage", new EntityRef("Article", "2")),
            new Right(true, Cause.EVERYONE_ENTRY, "acl#manage", null))) {
      assertThatThrownBy(() -> PermissionForm.of(permissions, wrong))
          .isInstanceOf(ForbiddenException.class);
    }
    assertThat(
            PermissionForm.of(permissions, new Right(true, Cause.GRANT, "acl#manage", null))
                .cells())
        .hasSize(4);
  }
}
