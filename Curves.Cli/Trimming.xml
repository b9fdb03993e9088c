<!-- SharpGLTF's warnings are about extras and unknown nodes, which the tool never writes. .ci/precompiled compares what it does write. -->
<linker>
  <assembly fullname="SharpGLTF.Core">
    <attribute fullname="System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessageAttribute" assembly="System.Private.CoreLib">
      <argument>Trimming</argument>
      <argument>IL2026</argument>
    </attribute>
  </assembly>
</linker>
