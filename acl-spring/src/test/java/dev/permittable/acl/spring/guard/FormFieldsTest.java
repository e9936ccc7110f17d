package dev.permittable.acl.spring.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;

import dev.permittable.acl.spring.sample.SampleTest;
import dev.permittable.acl.spring.sample.User;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockMultipartFile;
import org.springframework.mock.web.MockMultipartHttpServletRequest;

class FormFieldsTest extends SampleTest {
  private MockHttpServletResponse update(User who, String suffix, String... fields)
      throws Exception {
    return send(who, "POST", "/articles/" + article.id + suffix, fields);
  }

  @Test
  void writableFieldsAndAFormsOwnAreBound() throws Exception {
    assertThat(
            update(author, "", "title", "New", "note", "hi", "version", "0", "id", "" + article.id)
                .getContentAsString())
        .isEqualTo("New null");
    assertThat(update(author, "/direct", "title", "New").getContentAsString())
        .isEqualTo("New false");
  }

  @Test
  void aFieldIsWritableOnlyForThoseThePolicyNames() throws Exception {
    assertThat(
            update(samples.member("editor"), "", "title", "New", "featured", "true")
                .getContentAsString())
        .isEqualTo("New true");
    assertThat(update(author, "", "title", "New", "featured", "true").getStatus()).isEqualTo(403);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "featured",
        "Featured",
        "_featured",
        "!featured",
        "featured[]",
        ":Featured",
        ":feat-ured"
      })
  void noSpellingThatSpringBindsReachesAProtectedField(String name) throws Exception {
    assertThat(update(author, "", name, "true").getStatus()).isEqualTo(403);
    assertThat(update(author, "/direct", name, "true").getStatus()).isEqualTo(403);
  }

  @ParameterizedTest
  @CsvSource({"attachment, 200", "featured, 403"})
  void anUploadedFileIsAFieldToo(String name, int status) throws Exception {
    var result =
        mvc.perform(
            servlet -> {
              MockMultipartHttpServletRequest request =
                  new MockMultipartHttpServletRequest(servlet);
              request.setRequestURI("/articles/" + article.id);
              request.addFile(new MockMultipartFile(name, new byte[1]));
              return csrf().postProcessRequest(user(author.username).postProcessRequest(request));
            });
    assertThat(result.andReturn().getResponse().getStatus()).isEqualTo(status);
  }

  @Test
  void aRenamedConstructorParameterCountsAsItsAttribute() throws Exception {
    assertThat(update(author, "", "frozen", "true").getStatus()).isEqualTo(403);
  }

  @ParameterizedTest
  @ValueSource(strings = {"promoted", "author.username", "version"})
  void anEntityIsBoundOnlyThroughItsOwnWritableAttributes(String name) throws Exception {
    assertThat(update(samples.member("editor"), "/direct", name, "1").getStatus()).isEqualTo(403);
  }

  @Test
  void aFormCannotBeAimedAtAnotherEntity() throws Exception {
    String other = "" + samples.article(stranger).id;
    assertThat(update(author, "", "id", other).getStatus()).isEqualTo(403);
    assertThat(update(author, "/direct", "article", other).getStatus()).isEqualTo(403);
    assertThat(update(author, "/comments", "article", other).getStatus()).isEqualTo(403);
    assertThat(send(author, "POST", "/articles", "id", other).getStatus()).isEqualTo(403);
    assertThat(send(author, "POST", "/articles", "id", "").getStatus()).isEqualTo(200);
  }

  @Test
  void theAttributeInThePathMayBeRepeatedButNotChanged() throws Exception {
    samples.article(author, found -> found.slug = "kept");
    assertThat(send(author, "POST", "/articles/named/kept", "slug", "kept").getStatus())
        .isEqualTo(200);
    assertThat(send(author, "POST", "/articles/named/kept", "slug", "changed").getStatus())
        .isEqualTo(403);
  }

  @Test
  void aNewEntityHasFieldPermissionsToo() throws Exception {
    assertThat(send(author, "POST", "/articles", "featured", "true").getStatus()).isEqualTo(403);
    assertThat(update(stranger, "/comments", "text", "Hi").getStatus()).isEqualTo(200);
    assertThat(update(stranger, "/comments", "pinned", "true").getStatus()).isEqualTo(403);
    assertThat(update(author, "/comments", "pinned", "true").getStatus()).isEqualTo(200);
  }
}
