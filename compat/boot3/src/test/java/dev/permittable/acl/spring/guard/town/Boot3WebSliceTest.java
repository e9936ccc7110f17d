package dev.permittable.acl.spring.guard.town;

import org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest;

@WebMvcTest(controllers = DeskController.class, properties = "spring.config.name=town")
class Boot3WebSliceTest extends WebSliceContract {}
