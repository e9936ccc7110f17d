package dev.permittable.acl.spring.sample;

import dev.permittable.acl.jpa.Acl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.web.servlet.MockMvc;

/** One running sample application, shared by the tests that extend this. */
@SpringBootTest(classes = SampleApplication.class, properties = "spring.config.name=sample")
public abstract class SampleTest {
  @Autowired protected ApplicationContext context;
  @Autowired protected Acl acl;
  @Autowired protected ArticleRepository articles;
  protected Samples samples;
  protected MockMvc mvc;
  protected User author;
  protected User stranger;
  protected Article article;

  @BeforeEach
  void fill() {
    samples = new Samples(context);
    mvc = Samples.browser(context);
    author = samples.member("author");
    stranger = samples.member();
    article = samples.article(author);
  }

  @AfterEach
  void signOut() {
    SecurityContextHolder.clearContext();
  }

  /** Sends the request as a user, or anonymously for null. */
  protected MockHttpServletResponse send(
      User who, String method, String path, String... namesAndValues) throws Exception {
    return mvc.perform(Requests.of(who, method, path, namesAndValues)).andReturn().getResponse();
  }

  protected int status(User who, String path) throws Exception {
    return send(who, "GET", path).getStatus();
  }
}
