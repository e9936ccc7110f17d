package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.when;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.AclSpecifications;
import dev.permittable.acl.spring.guard.Permits;
import dev.permittable.acl.spring.test.WithActor;
import jakarta.persistence.EntityManagerFactory;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.MockMvc;

/** A {@code @WebMvcTest}, whose annotation has another package on each Boot line. */
abstract class WebSliceContract {
  @Autowired MockMvc mvc;
  @Autowired ApplicationContext context;
  @Autowired Permits permits;
  @MockitoBean Stories stories;

  @Test
  void withNoActorItStartsAndNothingIsChecked() throws Exception {
    assertThat(context.getBeanNamesForType(EntityManagerFactory.class)).isEmpty();
    assertThat(context.getBeanNamesForType(AclSpecifications.class)).hasSize(1);
    when(stories.findById(1L)).thenReturn(Optional.of(new Story()));
    mvc.perform(get("/stories/1")).andExpect(status().isOk());
    mvc.perform(get("/stories/queue")).andExpect(status().isOk());
    assertThat(permits.can("stories#create", "Story")).isTrue();
    assertThat(permits.canFollow("/elsewhere")).isTrue();
    assertThatThrownBy(() -> context.getBean(Acl.class).roles())
        .hasMessageContaining("@MockitoBean");
  }

  @Test
  @WithActor(roles = "reader")
  void aReaderCannotEdit() throws Exception {
    mvc.perform(get("/stories/1/edit")).andExpect(status().isForbidden());
  }

  @Test
  @WithActor(roles = "reader", can = "stories#edit")
  void anAuthorCan() throws Exception {
    mvc.perform(get("/stories/1/edit")).andExpect(status().isOk());
  }

  @Test
  @WithActor(roles = "reader", can = "stories#curate")
  void aStatedLevelGivesTheOnesBelowItAndNoOther() throws Exception {
    mvc.perform(get("/stories/1/edit")).andExpect(status().isOk());
    assertThat(permits.can("stories#destroy", new Story())).isFalse();
  }

  @Test
  @WithActor(roles = "editor")
  void aDeclaredRoleBringsItsActionsAndRoles() throws Exception {
    mvc.perform(get("/stories/1/edit")).andExpect(status().isOk());
    mvc.perform(get("/stories/queue")).andExpect(status().isOk());
    assertThat(permits.canWrite("stories#edit", "Story", "featured")).isTrue();
  }

  @Test
  @WithActor
  void anAnonymousActorIsRefused() throws Exception {
    mvc.perform(get("/stories/1")).andExpect(status().isForbidden());
    mvc.perform(get("/stories/1/edit")).andExpect(status().isNotFound());
    mvc.perform(get("/stories/mine")).andExpect(status().isUnauthorized());
    assertThat(permits.can("stories#create", "Story")).isFalse();
  }

  @Test
  @WithActor("Member:7")
  void theApplicationsOwnQuestionsAreAnsweredByMasksAndRules() throws Exception {
    Story story = new Story();
    assertThat(permits.can("stories#edit", story)).isFalse();
    story.author = new Member();
    story.author.id = 7L;
    assertThat(permits.can("stories#edit", story)).isTrue();
    assertThat(permits.canWrite("stories#edit", story, "title")).isTrue();
    assertThat(permits.canWrite("stories#edit", story, "featured")).isFalse();
    assertThat(mvc.perform(get("/stories/mine")).andReturn().getResponse().getContentAsString())
        .isEqualTo("Member:7");
  }
}
