package dev.permittable.acl.spring.guard.town;

import org.springframework.boot.test.autoconfigure.orm.jpa.DataJpaTest;

@DataJpaTest(showSql = false, properties = "spring.config.name=town")
class Boot3JpaSliceTest extends JpaSliceContract {}
