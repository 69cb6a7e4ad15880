@NullMarked
package hybrid.core.internal.report;

import org.jspecify.annotations.NullMarked;
