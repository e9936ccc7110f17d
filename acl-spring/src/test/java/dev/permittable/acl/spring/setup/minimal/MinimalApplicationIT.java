package dev.permittable.acl.spring.setup.minimal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Access;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.guard.RequireRoute;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;

/**
 * An application with neither Spring Security nor Spring Data, whose schema Hibernate generates.
 */
@SpringBootTest(properties = {"spring.liquibase.enabled=false", "logging.level.root=warn"})
class MinimalApplicationIT {
  @Entity(name = "Note")
  @Permittable(masks = @Mask(route = "notes#show", everyone = Access.ALLOW))
  static class Note {
    @Id long id;
  }

  @SpringBootApplication
  @RestController
  static class NotesController {
    @GetMapping("/notes/{id}")
    @RequireRoute(value = "notes#show", entity = Note.class)
    String show() {
      return "note";
    }
  }

  @Autowired WebApplicationContext context;
  @Autowired TransactionTemplate transactions;
  @Autowired EntityManager entityManager;
  @Autowired Acl acl;

  @Test
  void guardsAnswerForAnAnonymousActor() throws Exception {
    assertThat(ClassUtils.isPresent("org.springframework.security.core.Authentication", null))
        .isFalse();
    assertThat(ClassUtils.isPresent("org.springframework.data.domain.Page", null)).isFalse();
    Note note = new Note();
    transactions.executeWithoutResult(status -> entityManager.persist(note));
    assertThat(status()).isEqualTo(200);
    transactions.executeWithoutResult(status -> acl.on(note).deny("notes#show"));
    assertThat(status()).isEqualTo(403);
  }

  private int status() throws Exception {
    return MockMvcBuilders.webAppContextSetup(context)
        .build()
        .perform(servlet -> new MockHttpServletRequest(servlet, "GET", "/notes/0"))
        .andReturn()
        .getResponse()
        .getStatus();
  }
}
