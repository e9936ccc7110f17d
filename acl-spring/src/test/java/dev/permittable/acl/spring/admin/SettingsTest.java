package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.spring.admin.Browser.Shown;
import dev.permittable.acl.spring.internal.admin.AdminProperties;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.test.context.TestPropertySource;
import org.springframework.web.servlet.function.RouterFunction;

class SettingsTest {
  @Nested
  @TestPropertySource(
      properties = {
        "permittable.admin.path=staff/rights/", "permittable.admin.name-attributes=username",
            "office.csrf=true",
        "server.servlet.context-path=/app", "spring.mvc.servlet.path=/web",
            "spring.jpa.open-in-view=false"
      })
  class Elsewhere extends OfficeTest {
    @Test
    void thePagesWorkUnderOtherPathsAndBesideSpringSecuritysToken() {
      Shown page = ada.follow(ada.get("/app/web/staff/rights"), ".list a");
      assertThat(ada.follow(page, "link").headers().firstValue("Content-Type").orElseThrow())
          .startsWith("text/css");
      assertThat(page.form("#save").fields()).containsKey("_csrf");

      Shown saved = ada.post(page.form("#save").adding("bob", EDIT, "allow"));

      assertThat(saved.text("tr[data-subject='User:3'] th")).isEqualTo("bob User:3");
      assertThat(ada.get("/app/web/admin/acl").status()).isEqualTo(404);
    }
  }

  @Test
  void thePagesAreOffUntilEnabled() {
    new WebApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(AclAdminAutoConfiguration.class))
        .run(context -> assertThat(context).hasNotFailed().doesNotHaveBean(RouterFunction.class));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "//elsewhere.example", "/admin/**", "/a/../b", "/{x}"})
  void aPathThatIsNotOneOfTheirOwnIsRefused(String path) {
    assertThatThrownBy(() -> new AdminProperties(true, path, List.of()))
        .hasMessageContaining("permittable.admin.path");
  }
}
