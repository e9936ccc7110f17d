package dev.permittable.acl.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Action;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.spring.sample.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeclaredRolesTest {
  private static final String DATABASE =
      "spring.datasource.url=jdbc:h2:mem:declared;DB_CLOSE_DELAY=-1";

  @Test
  void rolesFollowTheSettingsAndKeepTheirMembers() {
    Subject member;
    try (var context = Samples.start(List.of(), DATABASE)) {
      Acl acl = context.getBean(Acl.class);
      member = acl.subjectOf(new Samples(context).member("editor"));
      assertThat(acl.roles().find("editor"))
          .contains(new Role("editor", "Looks after every article"));
      assertThat(acl.roles().actionsOf("editor")).containsExactly("articles#*", "reports#export");
      assertThat(acl.roles().grantableOf("author")).containsExactly("reports#export");
      assertThat(acl.roles().actions(0, 10))
          .contains(new Action("reports#export", "Download the monthly figures"));
      assertThat(acl.as(member).roles()).containsExactlyInAnyOrder("editor", "author");
    }
    try (var context =
        Samples.start(
            List.of(),
            DATABASE,
            "permittable.roles[0].name=editor",
            "permittable.roles[0].actions=articles#update")) {
      Acl acl = context.getBean(Acl.class);
      assertThat(acl.roles().actionsOf("editor")).containsExactly("articles#edit");
      assertThat(acl.as(member).roles()).containsExactly("editor");
    }
  }

  @Test
  void everyMisspeltNameIsListedAndStopsStartUp() {
    assertThatThrownBy(
            () ->
                Samples.start(
                        List.of(),
                        "permittable.roles[0].name=editor",
                        "permittable.roles[0].actions=article#edit,artikles#*",
                        "permittable.roles[0].grantable=reports#exprot",
                        "permittable.roles[0].includes=auther",
                        "permittable.roles[1].name=author",
                        "permittable.roles[2].name=author",
                        "permittable.roles[3].description=Nameless")
                    .close())
        .hasMessageContainingAll(
            "did you mean \"articles#edit\"?",
            "did you mean \"articles#*\"?",
            "did you mean \"reports#export\"?",
            "did you mean \"author\"?",
            "role \"author\": declared twice",
            "The role name is blank");
  }

  @ParameterizedTest
  @ValueSource(strings = {"permittable.roles[0].acions", "permittable.subject.typ"})
  void aMisspeltKeyStopsStartUp(String key) {
    assertThatThrownBy(
            () -> Samples.start(List.of(), "permittable.roles[0].name=editor", key + "=x").close())
        .rootCause()
        .hasMessageContaining(key);
  }
}
