package dev.permittable.acl.spring.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.spring.sample.SampleTest;
import dev.permittable.acl.spring.sample.Samples;
import dev.permittable.acl.spring.sample.User;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.servlet.HandlerMapping;

class PermitsTest extends SampleTest {
  @Autowired Permits permits;

  private List<String> shownTo(User who) throws Exception {
    return Jsoup.parse(send(who, "GET", "/articles/" + article.id).getContentAsString())
        .select("[id^=by-]")
        .eachAttr("id");
  }

  private MockHttpServletRequest duringRequest() {
    MockHttpServletRequest request =
        new MockHttpServletRequest(
            ((WebApplicationContext) context).getServletContext(), "GET", "/app/plain");
    request.setContextPath("/app");
    RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));
    return request;
  }

  @Test
  void aTemplateShowsOnlyWhatTheActorMayUse() throws Exception {
    assertThat(shownTo(null)).isEmpty();
    assertThat(shownTo(stranger)).isEmpty();
    assertThat(shownTo(author)).containsExactly("by-route", "by-url", "by-type");
    assertThat(shownTo(samples.member("editor")))
        .containsExactly("by-route", "by-url", "by-type", "by-action", "by-role", "by-field");
    assertThat(shownTo(samples.member("editor", "auditor"))).contains("by-roles");
  }

  @Test
  void aUrlIsJudgedByItsMethodQueryAndContextPath() {
    MockHttpServletRequest request = duringRequest();
    assertThat(permits.canFollow("/lounge")).isTrue();
    assertThat(permits.canFollow("/app/lounge#top")).isTrue();
    assertThat(permits.canFollow("/lounge?room=members")).isFalse();
    assertThat(permits.canFollow("/articles")).isTrue();
    assertThat(permits.canFollow("post", "/articles")).isFalse();
    assertThat(permits.canFollow("/articles/" + article.id)).isTrue();
    assertThat(request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE)).isNull();
  }

  @Test
  void aUrlThatLeadsNowhereCannotBeFollowed() {
    duringRequest();
    assertThat(permits.canFollow("/nowhere")).isFalse();
    assertThat(permits.canFollow("DELETE", "/lounge")).isFalse();
    assertThat(permits.canFollow("/articles/987654321")).isFalse();
    assertThatThrownBy(() -> permits.canFollow("lounge"))
        .hasMessageContaining("start it with one slash");
  }

  @Test
  void springSecuritysUrlRulesCountToo() {
    duringRequest();
    assertThat(permits.canFollow("/plain/staff")).isFalse();
    Samples.signIn(stranger.username);
    assertThat(permits.canFollow("/plain/staff")).isTrue();
  }

  @Test
  void aNullEntityIsDeniedAndAMisspeltTypeIsAnError() {
    Samples.signIn(samples.member("editor").username);
    assertThat(permits.can("articles#edit", null)).isFalse();
    assertThat(permits.couldEver("articles#edit", "Article")).isTrue();
    assertThatThrownBy(() -> permits.can("articles#create", "Artikel"))
        .hasMessageContaining("did you mean \"Article\"?");
  }
}
