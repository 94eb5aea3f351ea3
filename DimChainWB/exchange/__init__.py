"""Tables in and out, reports and charts. It needs neither FreeCAD nor Qt."""
